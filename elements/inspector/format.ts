/** Values, sizes and times as short text. */

const MAX_ITEMS = 100;
const MAX_DEPTH = 6;
const LINE = 60;

/** Text that is shown as it is, with no quotes. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/**
 * A value as it would be written in code. What is long or deep is cut short.
 *
 * @param indent If given, what does not fit on a line takes several.
 */
export function formatValue(value: unknown, indent?: string, depth = 0): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, 2000));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Verbatim) return value.text;
  if (value instanceof Date) return `Date(${value.toJSON() ?? 'invalid'})`;
  if (value instanceof Uint8Array) return `Uint8Array(${value.length})`;
  // Only a reference to a component has a getter.
  if (Object.getOwnPropertyDescriptor(value, 'tag')?.get) return `<${(value as { tag: string }).tag}>`;
  if (depth >= MAX_DEPTH) return '…';

  const inner = indent === undefined ? undefined : `${indent}  `;
  const item = (member: unknown): string => formatValue(member, inner, depth + 1);
  const list = <T>(open: string, close: string, members: T[], format: (member: T) => string): string => {
    const parts = members.slice(0, MAX_ITEMS).map(format);
    if (members.length > MAX_ITEMS) parts.push(`… ${members.length - MAX_ITEMS} more`);
    const line = parts.join(', ');
    if (inner !== undefined && line.length > LINE)
      return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
    return line && close === '}' ? `${open} ${line} }` : open + line + close;
  };
  if (Array.isArray(value)) return list('[', ']', value, item);
  if (value instanceof Set) return list('Set {', '}', [...value], item);
  if (value instanceof Map) return list('Map {', '}', [...value], (entry) => entry.map(item).join(' => '));
  return list('{', '}', Object.entries(value), ([key, member]) => `${key}: ${item(member)}`);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatDuration(ms: number | undefined): string {
  return ms === undefined ? '' : `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

/** The time of day, to the millisecond. */
export function formatTime(time: Date): string {
  return `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, '0')}`;
}
