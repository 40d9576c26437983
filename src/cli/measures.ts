import { parsePath } from '../index.js';
import { AGGREGATES } from '../plan/aggregate.js';
import { hideQuoted, splitList } from './syntax.js';
import { choose, UsageError } from './usage.js';

export type Measure =
  | { readonly name: string; readonly kind: 'count'; readonly path?: undefined }
  | {
      readonly name: string;
      readonly kind: Exclude<(typeof AGGREGATES)[number], 'count'>;
      readonly path: string;
    };

/** Reads `count,revenue=sum(order.total),avg(qty)`. The last is named `avg_qty`. */
export function parseMeasures(text: string): Measure[] {
  const measures = splitList(text).map(parseMeasure);
  const repeated = measures.find(
    ({ name }, index) => measures.findIndex((other) => other.name === name) < index,
  );
  if (repeated)
    throw new UsageError(`two results are named ${repeated.name}. Name one, as in total=sum(price).`);
  return measures;
}

function parseMeasure(text: string): Measure {
  const equals = hideQuoted(text).indexOf('=');
  const given = equals < 0 ? '' : text.slice(0, equals).trim();
  const call = text.slice(equals + 1).trim();
  const [, word = call, inBrackets, afterColon] = /^(\w+)\s*(?:\((.*)\)|:(.*))$/s.exec(call) ?? [];
  const kind = choose(word, AGGREGATES, 'an aggregate');
  const path = (inBrackets ?? afterColon ?? '').trim();
  if (kind === 'count') {
    if (path === '' || path === '*') return { name: given || kind, kind };
    throw new UsageError('count counts rows and takes no path. For values, use countDistinct(PATH).');
  }
  if (path === '') throw new UsageError(`${kind} needs a path, as in '${kind}(price)'.`);
  const keys = parsePath(path).filter((segment) => typeof segment !== 'object');
  return { name: given || [kind, ...keys].join('_').replace(/[.[\]]/g, '_'), kind, path };
}
