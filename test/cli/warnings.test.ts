import { expect, it } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.js';
import { noRows } from '../../src/cli/rows.js';
import { readStages } from '../../src/cli/stages.js';
import { addWatched } from '../../src/cli/warnings.js';
import { nestq } from './support.js';

const INPUT = `
{"kind":"a","qty":1,"price":"4711","user":{"country":"DE","pins":{"secret":1}},"tags":["x"]}
{"kind":"b","qty":"many","price":"12","late":null}`;

async function warningsOf(flags) {
  const { code, err } = await nestq(['query', ...flags.split(' ')], INPUT);
  expect(code).toBe(0);
  return err;
}

it.each([
  ['--where user.contry=DE', /--where: user.contry occurred in no row.*user\.country/],
  ['--flatten --group-by contry --aggregate count', /--group-by: contry .*user\.country/],
  ['--group-by kind --aggregate sum(qyt)', /--aggregate: qyt .*is qty/],
  ['--group-by kind --aggregate n=count --order-by m', /--order-by: m .*is n/],
  ['--mask **.pin', /--mask: \*\*\.pin .*user\.pins/],
  ['--omit price --select price', /--select: price occurred in no row/],
  ['--where price>5', /with a number, but some rows hold a string.*--cast price:number/],
  ['--where qty=1', /with a number, but some rows hold a string/],
  ['--where tags=x', /an array.*tags\[\*\]/],
  ['--where tags[*]>1', /hold a string/],
])('warns about %s', async (flags, message) => {
  expect(await warningsOf(flags)).toMatch(message);
});

it.each([
  '--where late=null',
  '--where kind=a --select late',
  '--where kind=a --where qty>0',
  '--cast price:number --where price>5',
  '--mask USER.Country',
  '--group-by kind --where count>0',
])('has nothing to say about %s', async (flags) => {
  expect(await warningsOf(flags)).toBe('');
});

it('reveals nothing that a mask hides', async () => {
  const warnings = await warningsOf(
    '--where price>5 --select user.pins.secre,user,price --mask **.pins,price',
  );
  expect(warnings).toMatch(/price is compared[^]*occurred in no row/);
  expect(warnings).not.toMatch(/4711|secret/);
});

it.each([
  '--flatten --where a>1 --where b>1 --group-by c --aggregate sum(d)',
  '--order-by a --where b>1 --take 3',
])('leaves the optimizer its work in %s', (flags) => {
  const stages = readStages(parseArguments(['query', ...flags.split(' ')]));
  const plain = stages.reduce((rows, { add }) => add(rows), noRows()).explain();
  expect(addWatched(noRows(), stages).rows.explain().split('\n').slice(1)).toEqual(plain.split('\n'));
});
