const rows = (chain) => (query, row) => chain(query, row).toArray();
const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } };

/** Every step and terminal, aimed at the whole of a row whose content lies under `a`. */
export const EVERY_CALL = {
  consolidate: rows((q) => q.consolidate()),
  'consolidate by': rows((q) => q.consolidate({ by: 'a', arrays: 'unique', values: 'all', sortKeys: true })),
  'consolidate byShape': rows((q) => q.consolidate({ arrays: 'byShape' })),
  conform: rows((q) => q.conform()),
  flatten: rows((q) => q.flatten()),
  'flatten to text': rows((q) => q.flatten(Infinity, { arrays: 'json', separator: '_' })),
  unflatten: rows((q) => q.flatten().unflatten()),
  explode: (q) => q.explode('a').count(),
  entries: (q) => q.entries().count(),
  where: rows((q) => q.where('**', '=', 'none')),
  'where in': rows((q, row) => q.where('a', 'in', [row])),
  match: rows((q) => q.match((c) => c.not(c('a', 'contains', 'none')))),
  search: rows((q) => q.search('none')),
  select: rows((q) => q.select(['a.*'])),
  'map, flatMap, skip, take': rows((q) =>
    q
      .map((row) => row)
      .flatMap((row) => [row, row])
      .skip(1)
      .take(1),
  ),
  distinct: rows((q) => q.distinct()),
  orderBy: rows((q) => q.flatMap((row) => [row, row]).orderBy('a')),
  groupBy: rows((q) => q.groupBy('a')),
  aggregate: rows((q) =>
    q.aggregate((a) => ({ n: a.countDistinct('a.*'), most: a.max('a.*'), all: a.list('a') })),
  ),
  join: rows((q, row) => q.join([row], { on: ['a', 'a'], as: 'b' })),
  validate: rows((q) => q.validate(schema)),
  update: rows((q) => q.update((draft) => void (draft.b = draft.a))),
  set: rows((q) => q.set('a.*', 1)),
  'set a value': rows((q, row) => q.set('x.y', row)),
  defaults: rows((q) => q.defaults({ 'a.*.z': 1, '**.y': 1 })),
  transform: rows((q) => q.transform('a.**', (value) => [value])),
  cast: rows((q) => q.cast('a.*', 'string')),
  omit: rows((q) => q.omit((value) => value === undefined || (typeof value === 'number' && value % 2 === 0))),
  pick: rows((q) => q.pick((value) => typeof value === 'number')),
  prune: rows((q) => q.prune({ zero: true })),
  rename: rows((q) => q.rename({ a: 'b.c' })),
  renameKeys: rows((q) => q.renameKeys('pascal')),
  merge: rows((q, row) => q.merge(row, { arrays: 'unique' })),
  'merge into a copy': rows((q, row) => q.set('a.z', 1).merge({ a: row.a })),
  parseJson: rows((q) => q.parseJson()),
  mask: rows((q) => q.mask('**.none')),
  describe: (q) => q.describe(),
  toPatches: (q) => q.mask('a.*').toPatches(),
  toMap: (q) => q.toMap('a'),
  toCSV: (q) => q.toCSV(),
  toJSONSchema: (q) => q.toJSONSchema(),
  toTypeScript: (q) => q.toTypeScript('Row'),
  explain: (q, row) => q.set('b', row).explain(),
  toPlan: (q, row) => q.apply(q.set('b', row).toPlan()),
  walk: (_, row, walk) => walk(row, { number: (node) => node.replace(0) }),
};
