import { expect, test } from 'vitest';
import { asAuto, asDate, label, toFields, toHtml, toSections } from '../../src/format/index.js';
import { from } from '../../src/index.js';
import { payloads } from '../support/webhooks.js';

const row = { user: { first_name: 'A', dob: '1990-05-01' }, items: [{ sku: 'x', id: 1200, qty: 1200 }] };

test('label renames keys and writes headers', () => {
  expect(from(row).renameKeys(label).one()).toEqual({
    User: { 'First Name': 'A', 'Date of Birth': '1990-05-01' },
    Items: [{ SKU: 'x', ID: 1200, Quantity: 1200 }],
  });
  expect(from(row).toCSV({ header: label }).split(/\r?\n/)[0]).toBe(
    'User First Name,User Date of Birth,Items 0 SKU,Items 0 ID,Items 0 Quantity',
  );
});

test('formatters work in transform', () => {
  expect(from(row).transform('user.dob', asDate()).transform('items[*].*', asAuto()).one()).toEqual({
    user: { first_name: 'A', dob: '01 May 1990' },
    items: [{ sku: 'x', id: 1200, qty: '1,200' }],
  });
});

test('every webhook payload can be relabelled and shown', () => {
  expect(from(payloads).renameKeys(label).entries().count()).toBe(from(payloads).entries().count());
  for (const payload of payloads) {
    const leaves = from(payload).flatten().one();
    const fields = toFields(toSections(payload)).filter((field) => field.type !== 'array');
    expect(fields.filter((field) => !Object.hasOwn(leaves, field.path))).toEqual([]);
    expect(toHtml(payload).match(/class="nestq-(?!key|size)/g)).toHaveLength(Object.keys(leaves).length);
  }
});
