export type CommandName = 'query' | 'describe' | 'schema' | 'smush';

export interface Flag {
  /** How help shows the value. One in brackets may be left out, and so is given only after `=`. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

export const STEP_FLAGS = {
  where: { value: "'PATH OP VALUE'", help: 'keep the rows that match; repeat it for "and"' },
  flatten: { value: '[=N]', help: 'dissolve N levels, or all of them' },
  unflatten: { help: 'nest flat keys again' },
  consolidate: { value: '[=KEY]', help: 'merge all rows into one, or into one for each KEY' },
  conform: { help: 'give every row every key' },
  explode: { value: 'PATHS', help: 'a row for each item of an array' },
  select: { value: 'PATHS', help: 'keep these paths, as flat keys' },
  omit: { value: 'PATHS', help: 'remove these paths' },
  mask: { value: 'PATHS', help: 'replace their values with ********' },
  cast: { value: 'PATH:TYPE', help: 'convert to number, string, boolean or date' },
  'group-by': { value: 'PATHS', help: 'a row for each distinct key' },
  aggregate: { value: 'LIST', help: "such as 'count,revenue=sum(total)'" },
  'order-by': { value: 'PATH[:desc]', help: 'sort; later paths of a list break ties' },
  take: { value: 'N', help: 'keep the first N rows' },
  plan: { value: 'FILE', help: 'apply the steps of a saved plan' },
} satisfies Record<string, Flag>;

const INPUT_FLAGS = {
  recursive: { short: 'r', help: 'read the folders inside a folder too' },
  at: { value: 'PATH', help: 'the rows are the items of this inner array' },
  encoding: { value: 'NAME', help: 'such as windows-1252 (default: UTF-8)' },
  'skip-bad': { help: 'report bad records and go on' },
  'max-record-size': { value: 'N', help: 'in characters (default: 256 MB)' },
} satisfies Record<string, Flag>;

const GENERAL_FLAGS = {
  help: { short: 'h', help: 'show help' },
  version: { short: 'v', help: 'show the version' },
} satisfies Record<string, Flag>;

const output = { short: 'o', value: 'FILE', help: 'write to FILE, which is replaced once it is complete' };
const explain = { help: 'show the steps, and read nothing' };
const FORMAT = 'json, ndjson, csv or table';

type Sections = Readonly<Record<string, Readonly<Record<string, Flag>>>>;

const withSteps = (flags: Record<string, Flag>): Sections => ({
  'Steps, applied in the order given': STEP_FLAGS,
  Input: INPUT_FLAGS,
  Output: { ...flags, output, explain },
  General: GENERAL_FLAGS,
});

/** The flags of each command, under the headings of its help. */
export const FLAGS: Readonly<Record<CommandName, Sections>> = {
  query: withSteps({ to: { value: 'FORMAT', help: `${FORMAT} (default: by FILE, or json)` } }),
  describe: withSteps({ to: { value: 'FORMAT', help: `${FORMAT} (default: by FILE, or table)` } }),
  schema: withSteps({ typescript: { value: '[=NAME]', help: 'a TypeScript type (default name: Row)' } }),
  smush: {
    Input: INPUT_FLAGS,
    Output: { output: { short: 'o', value: 'NAME', help: 'write NAME.json (default: smushed.json)' } },
    General: GENERAL_FLAGS,
  },
};

export function flagsOf(command: CommandName | undefined): ReadonlyMap<string, Flag> {
  const sections = command ? Object.values(FLAGS[command]) : [GENERAL_FLAGS];
  return new Map(sections.flatMap((section) => Object.entries<Flag>(section)));
}
