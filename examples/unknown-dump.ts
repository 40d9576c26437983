// Learns the shape of an API dump, generates its row type, and queries it with that type.
import { readFile } from 'node:fs/promises';
import { from } from 'nestq';
import { readJson } from 'nestq/node';
import type { Product } from './data/product.js';

const dump = new URL('data/products.json', import.meta.url);
const unknownRows = from(readJson(dump, { at: 'body.hits' }));

// Presence is a share of the path's parents: price.net is in every price that is an object.
for (const { path, types, presence } of await unknownRows.describe()) {
  console.log(path.padEnd(16), Object.keys(types).join(' | ').padEnd(16), `${Math.round(presence * 100)}%`);
}

// To generate the file: npx nestq schema products.json --at body.hits --typescript=Product -o product.d.ts
const saved = await readFile(new URL('data/product.d.ts', import.meta.url), 'utf8');
console.log('\nproduct.d.ts is up to date:', saved === (await unknownRows.toTypeScript('Product')));

const unitsByDepot = from(readJson<Product>(dump, { at: 'body.hits' }))
  .where('price.net', '>', 10)
  .explode('stock', { keepEmpty: false })
  .cast('stock.qty', 'number') // describe showed that some quantities are text
  .groupBy('stock.depot')
  .aggregate((a) => ({ units: a.sum('stock.qty'), skus: a.list('sku') }));

console.log('\nStock of the products over 10, by depot:');
for await (const { key, units, skus } of unitsByDepot) {
  console.log(`${key}: ${units} units of ${skus.join(', ')}`);
}
