/** What a collector makes of the rows. */
export function collect(collector, rows) {
  for (const row of rows) collector.add(row);
  return collector.finish();
}
