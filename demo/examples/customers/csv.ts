import type { Customer } from './customer.js';

const BATCH = 1000;

/** A spreadsheet runs a cell that begins like a formula, even in quotes. An apostrophe keeps it text. */
function cell(value: string | number | boolean): string {
  if (typeof value !== 'string') return String(value);
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(value) ? `'${value}` : value;
  // A semicolon parts cells in some locales.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Streams customers as CSV, and lets the server do other work between batches. */
export async function* toCsv(ids: Uint32Array, get: (id: number) => Customer): AsyncGenerator<string> {
  // The byte-order mark tells spreadsheets that this is UTF-8.
  yield '\ufeffNumber,Name,Email,Plan,Credit limit,Since,Active,Street,Postcode,City,Notes\r\n';
  for (let start = 0; start < ids.length; start += BATCH) {
    yield Array.from(ids.subarray(start, start + BATCH), (id) => {
      const { name, email, plan, credit, since, active, address, notes } = get(id);
      const values = [
        id,
        name,
        email,
        plan,
        credit,
        since,
        active,
        address.street,
        address.postcode,
        address.city,
        notes,
      ];
      return `${values.map(cell).join()}\r\n`;
    }).join('');
    await new Promise(setImmediate);
  }
}
