import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { bundle } from '../support/bundle.mjs';
import { launch } from './launch.mjs';

const { code } = bundle(`
  import { from } from 'nestq';
  import { parseJsonStream } from 'nestq/stream';

  let evalBlocked = false;
  try {
    new Function('');
  } catch {
    evalBlocked = true;
  }
  const response = await fetch('/orders');
  const rows = await from(parseJsonStream(response.body))
    .consolidate({ by: 'id' })
    .mask('**.pin')
    .flatten(2)
    .where('order.total', '>', 100)
    .groupBy('customer.city')
    .aggregate((a) => ({ revenue: a.sum('order.total'), pin: a.first('customer.pin') }))
    .toArray();
  document.body.append(Object.assign(document.createElement('output'), { textContent: JSON.stringify({ evalBlocked, rows }) }));
`);

const ORDERS = Buffer.from(
  '{"id":1,"order":{"total":120}}\n{"id":1,"customer":{"city":"Tromsø","pin":7}}\n{"id":2,"order":{"total":5}}\n',
);

const PAGES = {
  '/': [
    'text/html',
    '<!doctype html><title>nestq</title><body><script type="module" src="/main.js"></script>',
  ],
  '/main.js': ['text/javascript', code],
  '/orders': ['application/x-ndjson', ORDERS],
};

test('the chain runs over fetch, on a page whose CSP forbids eval', async (context) => {
  const server = createServer((request, response) => {
    const [type, body] = PAGES[request.url] ?? ['text/plain', ''];
    response.writeHead(200, { 'content-type': type, 'content-security-policy': "default-src 'self'" });
    // The rows come in two pieces, cut inside a character.
    const cut = body === ORDERS ? body.indexOf('ø') + 1 : 0;
    response.write(body.slice(0, cut), () => response.end(body.slice(cut)));
  }).listen(0, '127.0.0.1');
  context.after(() => server.close());
  await once(server, 'listening');
  const browser = await launch();
  context.after(() => browser.close());

  const page = await browser.newPage();
  page.on('pageerror', (error) => context.diagnostic(String(error)));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  assert.deepEqual(JSON.parse(await page.locator('output').textContent()), {
    evalBlocked: true,
    rows: [{ key: 'Tromsø', revenue: 120, pin: '********' }],
  });
});
