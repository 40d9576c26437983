import { spellFlag } from './arguments.js';
import { FLAGS, type CommandName } from './flags.js';

const ABOUT: Readonly<Record<CommandName, { summary: string; examples: readonly string[] }>> = {
  query: {
    summary: 'Filter, reshape, group and convert rows',
    examples: [
      "orders.json --where 'total > 100' --select id,customer.name --to table",
      "orders.ndjson.gz --group-by customer.country --aggregate 'count,sum(total)'",
      "dump.json --at data.items --mask '**.email' -o report.csv",
    ],
  },
  describe: {
    summary: 'List every path with its types, its presence and an example',
    examples: ['orders.json', "logs/ -r --mask '**.token'"],
  },
  schema: {
    summary: 'Infer a JSON Schema or a TypeScript type of a row',
    examples: ['orders.json -o order.schema.json', 'orders.json --typescript=Order -o order.ts'],
  },
  smush: {
    summary: 'Gather every distinct value of every key into one file',
    examples: ['a.json b.json', 'exports/ -r -o catalog'],
  },
};

const INPUT = `A PATH is a file or a folder of JSON or NDJSON, gzipped or not.
With no PATH, or with -, standard input is read.`;

const SYNTAX = `PATHS is a list with commas: a.b,items[0].sku,items[*].qty,**.id
OP is = != > >= < <= in notIn between contains startsWith endsWith matches exists
VALUE is JSON, or else text: 'qty > 1', 'zip = "10115"', 'state in new,paid'
LIST takes count, and sum avg min max median countDistinct first last list of a path`;

export function helpFor(command: CommandName | undefined): string {
  const parts = command ? commandHelp(command) : overview();
  return `${parts.join('\n\n')}\n`;
}

function overview(): string[] {
  const commands = Object.entries(ABOUT);
  return [
    'Query nested, ragged JSON.',
    'Usage: nestq COMMAND [PATH...] [FLAGS]',
    section(
      'Commands',
      commands.map(([name, { summary }]) => name.padEnd(10) + summary),
    ),
    INPUT,
    section(
      'Examples',
      commands.map(([name, { examples }]) => `nestq ${name} ${examples[0]}`),
    ),
    'nestq COMMAND --help lists its flags, and nestq --version shows the version.\nExit codes: 0 done, 1 bad data or a failed read or write, 2 a wrong command line.',
  ];
}

function commandHelp(command: CommandName): string[] {
  const { summary, examples } = ABOUT[command];
  const flags = Object.entries(FLAGS[command]).map(([title, group]) =>
    section(
      title,
      Object.entries(group).map(
        ([name, flag]) =>
          `${flag.short ? `-${flag.short}, ` : ''}${spellFlag(name, flag)}`.padEnd(25) + flag.help,
      ),
    ),
  );
  return [
    `${summary}.`,
    `Usage: nestq ${command} [PATH...] [FLAGS]`,
    INPUT,
    ...flags,
    ...(command === 'smush' ? [] : [SYNTAX]),
    section(
      'Examples',
      examples.map((example) => `nestq ${command} ${example}`),
    ),
  ];
}

function section(title: string, lines: readonly string[]): string {
  return [`${title}:`, ...lines].join('\n  ');
}
