import { readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));

/** `count` rows that cycle through the samples. Each is parsed on its own, so no two share an object. */
function parsed(samples, count) {
  const texts = samples.map((sample) => JSON.stringify(sample));
  return Array.from({ length: count }, (_, index) => JSON.parse(texts[index % texts.length]));
}

/** GeoJSON features of USGS earthquakes, from vega-datasets. */
export function uniformRows(count = 50_000) {
  return parsed(read('node_modules/vega-datasets/data/earthquakes.json').features, count);
}

/** GitHub webhook payloads, from @octokit/webhooks-examples. */
export function raggedRows(count = 5000) {
  const events = read('../node_modules/@octokit/webhooks-examples/api.github.com/index.json');
  return parsed(
    events.flatMap((event) => event.examples),
    count,
  );
}
