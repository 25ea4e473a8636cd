import { readFileSync } from 'node:fs';
import { UsageError } from '../base/errors.js';

/** Reads a file however it was saved: with no byte-order mark left, and with `\n` for each line end. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`${path} cannot be read: ${(error as Error).message}.`);
  }
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new UsageError(`${path} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}

export function readJson(path: string): unknown {
  const text = readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    const problem = text.trim() ? `is not valid JSON: ${(error as Error).message}` : 'is empty';
    throw new UsageError(`${path} ${problem.replace(/\s+/g, ' ')}. Mend it, or install its package again.`);
  }
}
