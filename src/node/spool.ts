import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { ioError, temporaryPath } from './files.js';

const PAGE_SIZE = 262_144;

/** A queue of JSON values on disk. Its file has no name once it is open, so even a crash leaves nothing. */
export class Spool<Value> {
  private readonly pageSizes: number[] = [];
  private page = '';

  private constructor(
    private readonly handle: FileHandle,
    private readonly fail: (cause: unknown) => never,
  ) {}

  static async open<Value>(folder = tmpdir()): Promise<Spool<Value>> {
    const fail = (cause: unknown): never => {
      throw ioError(cause, 'write', `a temporary file in ${folder}`);
    };
    const path = temporaryPath(folder);
    const handle = await open(path, 'wx+', 0o600).catch(fail);
    await unlink(path).catch(fail);
    return new Spool(handle, fail);
  }

  async add(value: Value): Promise<void> {
    this.page += (this.page && ',') + JSON.stringify(value);
    if (this.page.length < PAGE_SIZE) return;
    const bytes = Buffer.from(this.page);
    this.page = '';
    this.pageSizes.push(bytes.length);
    await this.handle.appendFile(bytes).catch(this.fail);
  }

  async *read(): AsyncGenerator<Value, void> {
    let position = 0;
    for (const size of this.pageSizes) {
      const { buffer } = await this.handle.read(Buffer.alloc(size), 0, size, position).catch(this.fail);
      position += size;
      yield* JSON.parse(`[${buffer.toString()}]`) as Value[];
    }
    yield* JSON.parse(`[${this.page}]`) as Value[];
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
