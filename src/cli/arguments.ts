import { parseArgs } from 'node:util';
import { FLAGS, flagsOf, STEP_FLAGS, type CommandName, type Flag } from './flags.js';
import { choose, nearest, UsageError } from './usage.js';

export interface Call {
  readonly command: CommandName | undefined;
  readonly paths: readonly string[];
  /** In the order given. A flag without a value has `''`. */
  readonly flags: readonly (readonly [name: string, value: string])[];
  has(name: string): boolean;
  get(name: string): string | undefined;
}

export function parseArguments(argv: readonly string[]): Call {
  const [first, ...rest] = argv[0] === 'help' ? [...argv.slice(1), '--help'] : argv;
  if (first === undefined)
    throw new UsageError('Name a command: query, describe, schema or smush. See nestq --help.');
  const command = first.startsWith('-')
    ? undefined
    : choose(first, Object.keys(FLAGS) as CommandName[], 'a command');
  const known = flagsOf(command);

  // Strict mode has no optional values, so the tokens are checked here.
  const { tokens, positionals } = parseArgs({
    args: command ? rest : [first, ...rest],
    options: Object.fromEntries(
      Array.from(known, ([name, flag]) => [
        name,
        { type: needsValue(flag) ? 'string' : 'boolean', ...(flag.short && { short: flag.short }) } as const,
      ]),
    ),
    strict: false,
    tokens: true,
  });

  const flags: [string, string][] = [];
  const get = (name: string): string | undefined => flags.find(([given]) => given === name)?.[1];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const flag = known.get(name);
    if (!flag) throw unknownFlag(rawName, command);
    if (value === '' || (needsValue(flag) && (value === undefined || (!inlineValue && /^-./.test(value))))) {
      throw new UsageError(
        `${rawName} needs a value: ${spellFlag(name, flag)}. If it starts with a dash, join it with =.`,
      );
    }
    if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    if (flag.value && !Object.hasOwn(STEP_FLAGS, name) && get(name) !== undefined) {
      throw new UsageError(`${rawName} is given twice. Give it once.`);
    }
    flags.push([name, value ?? '']);
  }
  if (!command && flags.length === 0) throw unknownFlag(first, command);
  return { command, paths: positionals, flags, get, has: (name) => get(name) !== undefined };
}

export function spellFlag(name: string, { value }: Flag): string {
  return `--${name}${value?.startsWith('[') ? value : value ? ` ${value}` : ''}`;
}

function needsValue({ value }: Flag): boolean {
  return value !== undefined && !value.startsWith('[');
}

function unknownFlag(given: string, command: CommandName | undefined): UsageError {
  if (!command)
    return new UsageError(`Put the command first, as in: nestq query ${given} … See nestq --help.`);
  const guess = given.startsWith('--')
    ? ` The nearest is --${nearest(given.slice(2), flagsOf(command).keys())}.`
    : '';
  return new UsageError(`${command} has no flag ${given}.${guess} See nestq ${command} --help.`);
}
