// Where the time goes in the cases that miss their goal: each beside the least that such work can cost.
import { Immer } from 'immer';
import { flatten, from } from '../dist/index.js';
import { raggedRows, uniformRows } from './data.mjs';
import { groupQuery } from './group-query.mjs';
import { machine, median, time } from './measure.mjs';

async function report(name, action) {
  const times = [];
  for (let round = 0; round < 21; round++) times.push(await time(action, false));
  console.log(`${median(times).toFixed(1).padStart(7)} ms  ${name}`);
}

console.log(machine);

const uniform = uniformRows();
const cached = uniform.map((_, index) => uniform[index % 500]);
const [mag, net, sig] = ['mag', 'net', 'sig'].map((name) => ['properties', name]);
const read = (row, keys) => keys.reduce((value, key) => value[key], row);
await report('the group query', () => groupQuery(from(uniform)));
await report('  on 500 rows repeated, which stay in the cache', () => groupQuery(from(cached)));
await report('  its reads alone, by computed keys, unchecked', () =>
  uniform.reduce((sum, row) => (read(row, mag) > 1 ? sum + read(row, net).length + read(row, sig) : sum), 0),
);

const immer = new Immer({ autoFreeze: false });
await report('set', () => from(uniform).set('properties.status', 'seen').toArray());
await report('  its drafts alone', () =>
  uniform.map((row) => immer.produce(row, (draft) => void (draft.properties.status = 'seen'))),
);

const ragged = raggedRows();
function visit(value) {
  if (Array.isArray(value)) value.forEach(visit);
  else if (typeof value === 'object') for (const key in value) visit(value[key]);
}
await report('consolidate', () => from(ragged).consolidate().toArray());
await report('  a visit to every value', () => visit(ragged));

const leaves = ragged.map((row) => flatten(row)).map((flat) => [Object.keys(flat), Object.values(flat)]);
await report('flatten, ragged', () => from(ragged).flatten().toArray());
await report('  building its rows from ready keys and values', () =>
  leaves.map(([keys, values]) => {
    const row = {};
    for (let index = 0; index < keys.length; index++) row[keys[index]] = values[index];
    return row;
  }),
);
