import { unicodeEscape, UNPRINTABLE } from '../value/escapes.js';
import { isArray, isDate, isEmpty, isObject, isPlainObject, isRegExp, kindName } from '../value/kinds.js';
import type { Condition } from './condition.js';
import type { RunStep } from './steps.js';

const SHOWN_ITEMS = 12;
const SHOWN_LEVELS = 4;

/** The plan as text, a step a line. */
export function explainPlan(steps: readonly RunStep[]): string {
  return steps.map(explainStep).join('\n');
}

function explainStep(step: RunStep): string {
  switch (step.kind) {
    case 'where':
      return `where(${typeof step.condition === 'function' ? show(step.condition) : explainCondition(step.condition)})`;
    case 'orderBy':
      return step.keys
        .map(({ key, direction, options }, index) =>
          call(index === 0 ? 'orderBy' : 'thenBy', [key, direction], options),
        )
        .join('.');
    case 'aggregate': {
      const results = Object.entries(step.results).map(
        ([name, { kind, key }]) => `${showKey(name)}: ${call(kind, [key])}`,
      );
      return `aggregate({ ${results.join(', ')} })`;
    }
    case 'set':
      return `set(${show(step.path)}, ${show(step.value)})`;
    case 'join':
      return `join(<rows>, ${show(step.options)})`;
    case 'validate':
      return 'validate(<schema>)';
    case 'prefilter':
      return `where(${explainCondition(step.condition)})  // early, on rows of plain data`;
    case 'top':
      return `${explainStep(step.orderBy)}  // keeps only the top ${step.count}`;
    case 'groupAggregate':
      return `${explainStep(step.groupBy)}.${explainStep(step.aggregate)}  // keeps no items`;
    case 'edits':
      return `${step.edits.map(explainStep).join('.')}  // one draft`;
    default: {
      const { kind, options, ...rest } = step as { kind: string; options?: object };
      return call(kind, Object.values(rest), options);
    }
  }
}

function call(name: string, values: unknown[], options?: object): string {
  const shown = [...values, isEmpty(options) ? undefined : options].filter((value) => value !== undefined);
  return `${name}(${shown.map((value) => show(value)).join(', ')})`;
}

function explainCondition(condition: Condition, nested = false): string {
  if (condition.kind === 'compare') return `${show(condition.path)} ${condition.op} ${show(condition.value)}`;
  if (condition.kind === 'not') return `not (${explainCondition(condition.condition)})`;
  const text = condition.conditions.map((part) => explainCondition(part, true)).join(` ${condition.kind} `);
  return text === '' ? String(condition.kind === 'and') : nested ? `(${text})` : text;
}

/** An argument much as it was written, on one line, with long or deep values cut short. */
function show(value: unknown, level = 0): string {
  if (typeof value === 'string') return `'${printable(value.replace(/['\\]/g, '\\$&'))}'`;
  if (typeof value === 'function') return '<function>';
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value) || isRegExp(value)) return printable(String(value));
  if (isDate(value)) return `Date(${value.toJSON()})`;
  if (!isArray(value) && !isPlainObject(value)) return `<${kindName(value)}>`;
  if (level >= SHOWN_LEVELS) return '…';

  const items = isArray(value) ? value : Object.keys(value);
  const parts = Array.from(items.slice(0, SHOWN_ITEMS), (item) =>
    isArray(value)
      ? show(item, level + 1)
      : `${showKey(item as string)}: ${show(value[item as string], level + 1)}`,
  );
  if (items.length > SHOWN_ITEMS) parts.push(`… ${items.length - SHOWN_ITEMS} more`);
  return isArray(value) ? `[${parts.join(', ')}]` : parts.length > 0 ? `{ ${parts.join(', ')} }` : '{}';
}

function showKey(key: string): string {
  return /^[a-z_$][\w$]*$/i.test(key) ? key : show(key);
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}
