// Set SCREENSHOT to a .png path to keep a picture of the unfolded tree.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { toHtml } from '../../dist/format.js';
import { launch } from './launch.mjs';

const MARKUP = [
  '<script>document.title = "ran"</script>',
  '<img src="data:," onerror="document.title = \'ran\'">',
  '</bdi></summary></details><h1>out</h1>',
  '" onclick="document.title = \'ran\'',
  '&lt;b&gt; &amp; <!-- open',
];

let browser;
before(async () => {
  browser = await launch();
});
after(() => browser?.close());

async function show(value, options) {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 }, ...options });
  await page.setContent(`<!doctype html><title>tree</title>${toHtml(value)}`);
  return page;
}

test('folds and unfolds by mouse and keyboard, with scripts off', async () => {
  const page = await show({ id: 7, customer: { address: { city: 'Turin' } } }, { javaScriptEnabled: false });
  const visible = () =>
    Promise.all(['id', 'address', 'Turin'].map((text) => page.getByText(text).isVisible()));
  const summary = (text) => page.locator('summary', { hasText: text });

  assert.deepEqual(await visible(), [true, false, false]);
  await summary('customer').click();
  assert.deepEqual(await visible(), [true, true, false]);
  await summary('address').press('Enter');
  assert.deepEqual(await visible(), [true, true, true]);
  await summary('customer').click();
  assert.deepEqual(await visible(), [true, false, false]);
  await summary('2 keys').click();
  assert.deepEqual(await visible(), [false, false, false]);
});

test('shows markup in keys and values as text', async () => {
  const page = await show({
    leaves: Object.fromEntries(MARKUP.map((text) => [text, text])),
    branches: Object.fromEntries(MARKUP.map((text, index) => [text, [index]])),
    others: { note: 'two\nlines', שם: 'שלום', at: new Date(0), id: 2n ** 64n, none: null, tags: [] },
  });
  for (const summary of (await page.locator('summary').all()).slice(1)) await summary.click();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });

  const lines = (await page.locator('body').innerText()).split('\n');
  for (const text of MARKUP) {
    assert.ok(lines.includes(`${text}: "${text}"`), `leaf ${text}`);
    assert.ok(lines.includes(`${text}: 1 item`), `branch ${text}`);
  }
  const names = await page.evaluate(() =>
    [...document.body.querySelectorAll('*')].flatMap((node) => [node.localName, ...node.getAttributeNames()]),
  );
  assert.deepEqual(
    new Set(names),
    new Set(['div', 'details', 'summary', 'ul', 'li', 'b', 'bdi', 'class', 'style', 'open']),
  );
  assert.equal(await page.title(), 'tree');
});
