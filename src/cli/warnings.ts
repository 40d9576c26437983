import { from, parsePath } from '../index.js';
import { findTargets } from '../path/find.js';
import { isLiteral } from '../path/grammar.js';
import { compileMatcher } from '../path/matcher.js';
import { compileReader } from '../path/read.js';
import { isArray, isBlank, isNumeric, kindName } from '../value/kinds.js';
import type { Rows } from './rows.js';
import type { Stage } from './stages.js';
import { nearest } from './usage.js';
import { addCondition, type Condition } from './where.js';

/** Looks at rows for one likely mistake. `see` says whether it needs to see more. */
interface Watcher {
  see(row: unknown): boolean;
  warning(): string | undefined;
}

const SAMPLED_ROWS = 200;
const KEPT_PATHS = 10_000;

/**
 * Adds the stages, with pass-through filters that watch the rows. The optimizer moves nothing across a
 * filter, so one stands before each run of stages in which paths keep their meaning, not before each stage.
 */
export function addWatched(source: Rows, stages: readonly Stage[]): { rows: Rows; warnings: () => string[] } {
  const all: Watcher[] = [];
  let rows = source;
  let run: Stage[] = [];
  stages.forEach((stage, index) => {
    run.push(stage);
    const next = stages[index + 1];
    const groupsForNext = stage.flag === 'group-by' && next?.flag === 'aggregate';
    if (next && (groupsForNext || ['flatten', 'where', 'order-by'].includes(stage.flag))) return;

    const masks = stages.slice(index).flatMap(({ flag, paths = [] }) => (flag === 'mask' ? paths : []));
    const watchers = new Set(run.flatMap((member, at) => watchersOf(member, run.slice(0, at), masks)));
    all.push(...watchers);
    if (watchers.size > 0) {
      rows = rows.where((row) => {
        for (const watcher of watchers) if (!watcher.see(row)) watchers.delete(watcher);
        return true;
      });
    }
    rows = run.reduce((query, { add }) => add(query), rows);
    run = [];
  });
  return { rows, warnings: () => [...new Set(all.flatMap((watcher) => watcher.warning() ?? []))] };
}

function watchersOf({ flag, paths = [], condition }: Stage, before: Stage[], masks: string[]): Watcher[] {
  const watchers = paths.map((path) => watchPath(flag, path, masks));
  const filters = before.flatMap((stage) => stage.condition ?? []);
  const arrives = (row: unknown): boolean =>
    filters.every((filter) => addCondition(from([row]), filter).some());
  return condition ? [...watchers, watchTypes(condition, arrives)] : watchers;
}

function watchPath(flag: string, path: string, masks: string[]): Watcher {
  const matcher = compileMatcher(path, flag === 'mask');
  const met = new Set<string>();
  let misses = 0;
  return {
    see(row) {
      if (findTargets(row, matcher).length > 0) {
        misses = 0;
        return false;
      }
      if ((misses++ < SAMPLED_ROWS || misses % SAMPLED_ROWS === 0) && met.size < KEPT_PATHS) {
        // Keys inside a masked value are part of the secret.
        for (const found of from([row]).mask(masks).describe()) if (found.path) met.add(found.path);
      }
      return true;
    },
    warning() {
      if (misses === 0) return undefined;
      const guess = nearestPath(path, [...met]);
      const advice = guess === undefined ? '' : ` The nearest that did is ${guess}.`;
      return `--${flag}: ${path} occurred in no row (${misses.toLocaleString('en')} read).${advice}`;
    },
  };
}

/** Endings count too: `contry` is near `customer.country`. */
function nearestPath(path: string, paths: string[]): string | undefined {
  const wanted = path.replace(/^\*\*?\./, '');
  const length = wanted.split('.').length;
  const byEnding = new Map(paths.map((other) => [other, other]));
  for (const other of paths) {
    const ending = other.split('.').slice(-length).join('.');
    if (!byEnding.has(ending)) byEnding.set(ending, other);
  }
  return byEnding.get(nearest(wanted, byEnding.keys()) ?? '');
}

function watchTypes({ path, operator, value }: Condition, arrives: (row: unknown) => boolean): Watcher {
  const operands = ['in', 'notIn', 'between'].includes(operator) && isArray(value) ? value : [value];
  const compared =
    operator === 'matches' ? ['a string'] : operands.filter((item) => !isBlank(item)).map(typeOf);
  const fitting = new Set(operator === 'contains' ? [...compared, 'an array'] : compared);
  const isOdd = (met: unknown): boolean => !isBlank(met) && !fitting.has(typeOf(met));
  const matcher = compileMatcher(path);
  const read = isLiteral(parsePath(path))
    ? compileReader(path)
    : (row: unknown) => findTargets(row, matcher, 'all').find((found) => isOdd(found.value))?.value;
  let odd: unknown;
  return {
    see(row) {
      if (operator === 'exists' || compared.length === 0) return false;
      const met = read(row);
      if (!isOdd(met) || !arrives(row)) return true;
      odd = met;
      return false;
    },
    warning() {
      if (odd === undefined) return undefined;
      const [wanted = ''] = compared;
      return `--where: ${path} is compared with ${wanted}, but some rows hold ${typeOf(odd)} there, and values of different types never match.${remedy(path, typeOf(odd), wanted)}`;
    },
  };
}

function typeOf(value: unknown): string {
  return isNumeric(value) ? 'a number' : kindName(value);
}

function remedy(path: string, met: string, wanted: string): string {
  if (met === 'an array') return ` To compare its items, write ${path}[*].`;
  if (met === 'an object' || !/string|number|boolean/.test(wanted)) return '';
  const quote = met === 'a string' ? ', or put the value in double quotes' : '';
  return ` Put --cast ${path}:${wanted.slice(2)} before it${quote}.`;
}
