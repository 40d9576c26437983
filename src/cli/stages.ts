import { readFileSync } from 'node:fs';
import { matchPath, type Plan } from '../index.js';
import { ioError } from '../node/files.js';
import { createDecoder } from '../stream/decoders.js';
import type { Call } from './arguments.js';
import { STEP_FLAGS } from './flags.js';
import { parseMeasures } from './measures.js';
import { noRows, type Rows } from './rows.js';
import { splitList } from './syntax.js';
import { choose, inFlag, UsageError, wholeNumber } from './usage.js';
import { addCondition, parseWhere, type Condition } from './where.js';

type StepFlag = keyof typeof STEP_FLAGS;

/** What one step flag does, and what the warnings need to know of it. */
export interface Stage {
  readonly flag: StepFlag;
  readonly add: (rows: Rows) => Rows;
  /** The paths that it reads. */
  readonly paths?: readonly string[];
  readonly condition?: Condition;
  /** The paths that it casts to Dates. */
  readonly dates?: readonly string[];
}

type StageReader = (text: string, before: readonly Stage[]) => Omit<Stage, 'flag'>;

const ofPaths =
  (add: (rows: Rows, paths: string[]) => Rows): StageReader =>
  (text) => {
    const paths = splitList(text);
    return { paths, add: (rows) => add(rows, paths) };
  };

/** A list of one key is that key: a list would make its values tuples. */
const keyOf = (paths: string[]): string | string[] => (paths.length === 1 ? paths[0]! : paths);

const READERS: Readonly<Record<StepFlag, StageReader>> = {
  where(text, before) {
    const dates = before.flatMap((stage) => stage.dates ?? []);
    const condition = parseWhere(text, (path) =>
      dates.some((date) => date === path || matchPath(date, path)),
    );
    return { paths: [condition.path], condition, add: (rows) => addCondition(rows, condition) };
  },
  flatten: (text) => ({ add: (rows) => rows.flatten(text ? wholeNumber(text) : Infinity) }),
  unflatten: () => ({ add: (rows) => rows.unflatten() }),
  consolidate: (text, before) =>
    text
      ? ofPaths((rows, paths) => rows.consolidate({ by: keyOf(paths) }))(text, before)
      : { add: (rows) => rows.consolidate() },
  conform: () => ({ add: (rows) => rows.conform() }),
  explode: ofPaths((rows, paths) => rows.explode(keyOf(paths))),
  select: ofPaths((rows, paths) => rows.select(paths)),
  omit: ofPaths((rows, paths) => rows.omit(paths)),
  mask: ofPaths((rows, paths) => rows.mask(paths)),
  cast(text) {
    const casts = splitList(text).map((item) => {
      const [, path, type] = /^(.+)[:=]\s*(\w+)$/s.exec(item) ?? [];
      if (!path || !type) throw new UsageError(`${item} has no type. Write PATH:TYPE, as in price:number.`);
      return { path: path.trim(), type: choose(type, ['number', 'string', 'boolean', 'date'], 'a type') };
    });
    return {
      paths: casts.map(({ path }) => path),
      dates: casts.filter(({ type }) => type === 'date').map(({ path }) => path),
      add: (rows) => casts.reduce((cast, { path, type }) => cast.cast(path, type), rows),
    };
  },
  'group-by': ofPaths((rows, paths) => rows.groupBy(keyOf(paths))),
  aggregate(text) {
    const measures = parseMeasures(text);
    return {
      paths: measures.flatMap(({ path }) => path ?? []),
      // Each function of a path is called as `list` is.
      add: (rows) =>
        rows.aggregate((a) =>
          Object.fromEntries(
            measures.map((m) => [m.name, m.kind === 'count' ? a.count() : a[m.kind as 'list'](m.path)]),
          ),
        ),
    };
  },
  'order-by'(text) {
    const keys = splitList(text).map((item) => {
      const [, path = item, direction = 'asc'] = /^(.+)[:\s](asc|desc)$/is.exec(item) ?? [];
      return [path.trim(), direction.toLowerCase() as 'asc' | 'desc'] as const;
    });
    return {
      paths: keys.map(([path]) => path),
      add: (rows) => keys.slice(1).reduce((sorted, key) => sorted.thenBy(...key), rows.orderBy(...keys[0]!)),
    };
  },
  take: (text) => ({ add: (rows) => rows.take(wholeNumber(text)) }),
  plan(file) {
    const plan = readPlan(file);
    return { add: (rows) => rows.apply(plan) };
  },
};

/** The step flags in their order. Each is tried on no rows, so that a mistake shows before anything is read. */
export function readStages({ flags }: Call): Stage[] {
  const stages: Stage[] = [];
  let trial = noRows();
  for (const [name, text] of joinAggregates(flags)) {
    if (!Object.hasOwn(STEP_FLAGS, name)) continue;
    const flag = name as StepFlag;
    inFlag(flag, () => {
      const stage = { flag, ...READERS[flag](text, stages) };
      trial = stage.add(trial);
      stages.push(stage);
    });
  }
  return stages;
}

/** `--aggregate count --aggregate 'sum(x)'` asks for two results, not for a sum over the counts. */
function joinAggregates(flags: Call['flags']): Call['flags'] {
  const joined: [string, string][] = [];
  for (const [name, text] of flags) {
    const last = joined.at(-1);
    if (name === 'aggregate' && last?.[0] === name) last[1] += `,${text}`;
    else joined.push([name, text]);
  }
  return joined;
}

function readPlan(file: string): Plan {
  try {
    const bytes = readFileSync(file);
    return JSON.parse(createDecoder(bytes, undefined).decode(bytes).trimStart()) as Plan;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw ioError(error, 'read', file);
    throw new UsageError(`${file} is not JSON. A plan is what JSON.stringify(query.toPlan()) gives.`);
  }
}
