// Turns ragged orders into a masked CSV report with a line for each item.
import { from } from 'nestq';
import { label } from 'nestq/format';
import { readJson, writeRows } from 'nestq/node';
import { partial, scrub } from 'nestq/privacy';

interface Order {
  id: number;
  status: 'new' | 'paid' | 'cancelled';
  customer: { email: string | null; address?: { street: string; country: string } } | null;
  payment?: { cardNumber: string };
  items?: { sku: string; qty: number | string; price: number | string }[];
  note?: string;
}

const report = from(readJson<Order>(new URL('data/orders.json', import.meta.url)))
  .where('status', '!=', 'cancelled')
  .mask(['customer.email', 'payment.cardNumber'], { with: partial() })
  .mask('note', { with: scrub() }) // hides only what looks personal inside the text
  .explode('items') // an order without items keeps its line
  .cast(['items.qty', 'items.price'], 'number')
  .select({
    orderId: 'id',
    email: 'customer.email',
    country: 'customer.address.country',
    card: 'payment.cardNumber',
    sku: 'items.sku',
    qty: 'items.qty',
    lineTotal: ({ items: item }) => item && item.qty * item.price,
    note: 'note',
  });

// A note that a spreadsheet would run as a formula is written with an apostrophe before it.
await writeRows(report, process.stdout, { format: 'csv', header: label });
