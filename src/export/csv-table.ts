import { parsePath } from '../path/grammar.js';
import { compileReader } from '../path/read.js';
import { callbackError, NestqError } from '../value/errors.js';
import { jsonAt } from '../value/json.js';
import { isBlank, isNumeric, isObject, kindName, leafText } from '../value/kinds.js';
import type { Key } from '../value/place.js';
import { Trail } from '../value/trail.js';
import { createColumnFinder, type EncodedRow, type FoundColumn } from './csv-columns.js';
import { checkCsvOptions } from './csv-options.js';

export type { EncodedRow };

/** Spreadsheets skip leading white space, and some read the full-width signs as the ASCII ones. */
const FORMULA = /^[\t\r\n]|^\s*[=+@\uff1d\uff0b\uff0d\uff20-]/;

/** CSV in two phases, so that rows need not be held: `encode` every row, then write `header` and each `line`. */
export class CsvTable {
  /** Whether the columns were given. If so, `header` and `line` need not wait for the last row. */
  readonly fixed: boolean;
  /** Learns the row's columns. The result survives a trip through JSON. */
  readonly encode: (row: unknown) => EncodedRow;
  /** The first line, with the byte order mark and the line end, or `''`. */
  readonly header: () => string;
  /** A row's line, with the line end. */
  readonly line: (encoded: EncodedRow) => string;

  /** `name` is how a message refers to wrong options. */
  constructor(options: unknown, name = 'toCSV: options') {
    const {
      columns,
      header = true,
      delimiter = ',',
      quote = '"',
      excel = false,
      eol = excel ? '\r\n' : '\n',
      escapeFormulas = true,
    } = checkCsvOptions(options, name);
    const special = new RegExp(`[\r\n\ufeff${(delimiter + quote).replace(/[\\\]^-]/g, '\\$&')}]`);
    const quoted = (text: string): string =>
      special.test(text) ? quote + text.split(quote).join(quote + quote) + quote : text;

    const textCell = (text: string): string =>
      quoted(escapeFormulas && FORMULA.test(text) ? `'${text}` : text);

    function cell(value: unknown, trail: Trail, depth: number): string {
      if (typeof value === 'string') return textCell(value);
      if (!isObject(value)) return quoted(leafText(value) ?? '');
      const json = jsonAt(value, trail, depth);
      // A Date, a URL or a decimal is written as its text, and an invalid Date as a blank.
      return json[0] === '"' || json === 'null' ? cell(JSON.parse(json), trail, depth) : quoted(json);
    }

    // A lone empty cell is quoted, because readers skip a blank line.
    const join = (cells: string[]): string => (cells.join(delimiter) || quote + quote) + eol;

    const finder = createColumnFinder(cell);
    const writers = columns?.map((column) => {
      const { path } = column;
      const keys = parsePath(path) as Key[];
      // Leads to the column, so that an error inside its value gives the whole path.
      const trail = new Trail();
      keys.forEach((key, depth) => {
        trail.enter([], depth);
        trail.keys[depth] = key;
      });
      const read = compileReader(path);
      return (row: unknown): string => {
        const value = read(row);
        if (isBlank(value)) return cell(column.default, trail, keys.length);
        if (!column.format) return cell(value, trail, keys.length);
        const shown = call(() => column.format?.(value, row), path);
        // A negative number stays a number when `format` has only set its digits.
        const isNumber = isNumeric(value) && typeof shown === 'string' && /^-[\d.,]+$/.test(shown);
        return isNumber ? quoted(shown) : cell(shown, trail, keys.length);
      };
    });

    let layout: FoundColumn[] | undefined;
    let places: number[] = [];
    function settle(): FoundColumn[] {
      if (!layout) {
        layout = columns?.map(({ path }, id) => [id, path]) ?? finder.columns();
        places = [];
        layout.forEach(([id], place) => (places[id] = place));
      }
      return layout;
    }

    this.fixed = !!columns;
    this.encode = (row) => {
      if (writers) return writers.map((write) => write(row));
      layout = undefined;
      return finder.encode(row);
    };
    this.header = () => {
      if (settle().length === 0) return '';
      const mark = excel ? '\ufeff' : '';
      if (!header) return mark;
      const labels = settle().map(([id, path]) => {
        const label = columns?.[id]?.label ?? (header === true ? path : call(() => header(path), path));
        if (typeof label === 'string') return textCell(label);
        throw new NestqError(
          'TYPE_MISMATCH',
          `${name}.header must return a string, not ${kindName(label)}.`,
          { path },
        );
      });
      return mark + join(labels);
    };
    this.line = (encoded) => {
      const cells = Array<string>(settle().length);
      let id = 0;
      for (const item of encoded) {
        if (typeof item === 'number') {
          id = item;
        } else {
          const place = places[id++];
          if (place !== undefined) cells[place] = item;
        }
      }
      return join(cells);
    };
  }
}

function call(callback: () => unknown, path: string): unknown {
  try {
    return callback();
  } catch (cause) {
    throw callbackError(cause, path);
  }
}
