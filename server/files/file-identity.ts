/** What a file is called and what it is, from a browser's word and the file's own first bytes. */

import { extensions, lookup } from 'mime-types';
import type { FileOffer } from '../../shared/components/upload.js';

/** How much of a file {@link identify} needs. */
export const HEAD_BYTES = 1024;

const UNKNOWN = 'application/octet-stream';

const signatures = new Map([
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftyp.{0,32}avi[fs]/s],
  ['application/pdf', /%PDF-/],
]);

/** The offer with no folder and no control characters in its name, and with a well-formed type. */
export function tidy({ name: given, type, size }: FileOffer): FileOffer {
  const last = given.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '').replace(/^.*[/\\]/s, '');
  const name = /^\.*$/.test(last) ? 'file' : last;
  const isType = /^[\w.+-]+\/[\w.+-]+$/.test(type);
  return { name, size, type: isType ? type.toLowerCase() : lookup(name) || UNKNOWN };
}

/** What a file may pass for, when it is held against `accept`. */
export interface Identity {
  type: string;
  names: string[];
}

/**
 * If a file's type or name is that of a format with a signature, the signature that it has decides, which
 * may be another or none: a JPEG is often named `.png`. Other files are taken at their word.
 */
export function identify({ name, type: claimed }: FileOffer, head: Buffer): Identity {
  const byName = lookup(name) || '';
  if (!signatures.has(claimed) && !signatures.has(byName)) return { type: claimed, names: [name] };
  const text = head.toString('latin1', 0, HEAD_BYTES);
  const type = [...signatures].find(([, signature]) => signature.test(text))?.[0];
  if (!type) return { type: UNKNOWN, names: [''] };
  const names = extensions[type]!.map((extension) => `.${extension}`);
  return { type, names: signatures.has(byName) ? names : [name, ...names] };
}
