import { MISSING } from '../../path/child.js';
import { compilePatternReader, isPattern } from '../../path/key-reader.js';
import { compileReader } from '../../path/read.js';
import type { Comparison, Condition } from '../../plan/condition.js';
import { isEqual } from '../../value/equality.js';
import { isArray, isBlank } from '../../value/kinds.js';
import { isComparable, rankOf } from '../../value/order.js';
import { ValueMap } from '../../value/value-map.js';

type Test = (value: unknown) => boolean;

export function compileCondition(condition: Condition): Test {
  switch (condition.kind) {
    case 'compare':
      return compileComparison(condition);
    case 'not':
      return not(compileCondition(condition.condition));
    default: {
      const tests = condition.conditions.map(compileCondition);
      return condition.kind === 'and'
        ? (row) => tests.every((test) => test(row))
        : (row) => tests.some((test) => test(row));
    }
  }
}

function not(test: Test): Test {
  return (row) => !test(row);
}

function compileComparison({ path, op, value }: Comparison): Test {
  const test = compileTest(op, value);
  let matches: Test;
  if (isPattern(path)) {
    const readAll = compilePatternReader(path);
    matches = (row) => readAll(row).some(test);
  } else {
    const read = compileReader(path, op === 'exists' ? MISSING : undefined);
    matches = (row) => test(read(row));
  }
  // Negated for the whole row, so that they are exact complements for patterns too.
  return op === '!=' || op === 'notIn' || (op === 'exists' && !value) ? not(matches) : matches;
}

/** The test of one value, before any negation. */
function compileTest(op: Comparison['op'], operand: unknown): Test {
  switch (op) {
    case '=':
    case '!=':
      return equalTo(operand);
    case 'in':
    case 'notIn': {
      const members = new ValueMap<true>();
      for (const member of operand as unknown[]) members.add(member ?? null, true);
      return (value) => members.get(value ?? null) === true;
    }
    case '>':
    case '>=':
    case '<':
    case '<=':
      return ordered(op, operand);
    case 'between': {
      const [low, high] = operand as unknown[];
      const [above, below] = [compileTest('>=', low), compileTest('<=', high)];
      return (value) => above(value) && below(value);
    }
    case 'contains': {
      const isItem = equalTo(operand);
      // `findIndex`, unlike `some`, visits holes.
      return (value) =>
        isArray(value)
          ? value.findIndex(isItem) >= 0
          : typeof value === 'string' && typeof operand === 'string' && value.includes(operand);
    }
    case 'startsWith':
    case 'endsWith':
      return (value) => typeof value === 'string' && value[op](operand as string);
    case 'matches': {
      // `search` neither reads nor leaves a `lastIndex`, so the g flag cannot make rows affect each other.
      const pattern = new RegExp(operand as RegExp);
      return (value) => typeof value === 'string' && value.search(pattern) >= 0;
    }
    case 'exists':
      return (value) => value !== MISSING;
  }
}

function equalTo(operand: unknown): Test {
  if (isBlank(operand)) return isBlank;
  return typeof operand === 'string' ? (value) => value === operand : (value) => isEqual(operand, value);
}

function ordered(op: '>' | '>=' | '<' | '<=', given: unknown): Test {
  if (!isComparable(given)) return () => false;
  const rank = rankOf(given);
  const numbers = rankOf(0);
  // Within a rank, JavaScript's own operators are right: for Dates and bigints too, and false for NaN.
  const bound = given as number;
  const fits = (value: unknown): value is number =>
    (typeof value === 'number' && rank === numbers) || rankOf(value) === rank;
  if (op === '>') return (value) => fits(value) && value > bound;
  if (op === '>=') return (value) => fits(value) && value >= bound;
  return op === '<' ? (value) => fits(value) && value < bound : (value) => fits(value) && value <= bound;
}
