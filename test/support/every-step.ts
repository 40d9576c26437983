/** A chain with every kind of step that plan JSON can hold, and every tagged value. */
export function everyStep(query) {
  return query
    .parseJson()
    .parseJson('extra', { ignoreCase: true })
    .renameKeys('camel', { overrides: { ID: 'id' } })
    .consolidate({ by: 'id', arrays: 'concat' })
    .conform({ fill: null })
    .cast('placedAt', 'date')
    .where('placedAt', '>=', new Date('2024-01-01T00:00:00Z'))
    .match((c) =>
      c.and(
        c('note', 'matches', /^r/i),
        c.or(c('id', '<', 2n ** 64n), c.not(c('id', 'in', [NaN, -0, undefined]))),
      ),
    )
    .search(['rush'], { wholeWord: true })
    .join([{ id: 1, region: 'north' }], { on: ['id', 'id'], as: 'depot', type: 'left' })
    .explode(['items'], { keepEmpty: false })
    .defaults({ 'items.qty': 1 })
    .set('meta', { $type: 'order', limit: -Infinity })
    .merge({ meta: { checked: true } }, { arrays: 'unique' })
    .rename({ 'depot.region': 'region' })
    .mask('**.pin', { with: '?' })
    .omit(['depot', 'note'])
    .pick(['id', 'items', 'region', 'meta', 'pin'])
    .prune({ zero: true })
    .flatten(Infinity, { index: 'bracket' })
    .unflatten()
    .distinct(['id', 'items.sku'])
    .orderBy('items.qty', 'desc')
    .thenBy('items.sku', 'asc', { locale: 'en', blanks: 'first' })
    .select({ region: 'region', qty: 'items.qty', pin: 'pin', meta: 'meta' })
    .groupBy('region')
    .aggregate((a) => ({ lines: a.count(), qty: a.sum('qty'), pin: a.first('pin'), meta: a.last('meta') }))
    .entries()
    .skip(1)
    .take(Infinity);
}
