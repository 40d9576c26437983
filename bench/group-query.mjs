import assert from 'node:assert/strict';

// The query that most cases run: the mean significance, by network, of quakes above magnitude 1.

export const groupQuery = (query) =>
  query
    .where('properties.mag', '>', 1)
    .groupBy('properties.net')
    .aggregate((a) => ({ mean: a.avg('properties.sig') }))
    .toArray();

/** The same, written by hand for rows that arrive one at a time. */
export function groupByHand() {
  const groups = new Map();
  return {
    add({ properties }) {
      if (!(properties.mag > 1)) return;
      let group = groups.get(properties.net);
      if (!group) groups.set(properties.net, (group = { sum: 0, count: 0 }));
      group.sum += properties.sig;
      group.count++;
    },
    finish: () => Array.from(groups, ([key, { sum, count }]) => ({ key, mean: sum / count })),
  };
}

/** Peers differ in the order of groups, and in the last digits of a mean. */
export function sameGroups(ours, theirs) {
  const normal = (groups) => groups.map(({ key, mean }) => `${key} ${mean.toFixed(9)}`).sort();
  assert.ok(ours.length > 0);
  assert.deepEqual(normal(ours), normal(theirs));
}
