/** What a file is called and what it is, from a browser's word and the file's own first bytes. */

import { extname } from 'node:path';
import { extensions, lookup } from 'mime-types';
import { TYPE_NAMES, type FileOffer } from '../../shared/components/upload.js';

/** How much of a file {@link identify} needs. */
export const HEAD_BYTES = 1024;

const UNKNOWN = 'application/octet-stream';
/** Other ways in which a system says that it does not know. */
const SAYS_NOTHING = /^(application|binary)\/(octet-stream|binary|unknown|download|force-download)$/;
const TEXT = /^text\/|[/+](json|xml|yaml)$/;

/** Types of other formats that systems give to a file: that of the program which opens it, or of what it is made of. */
const MISNOMERS: [extension: RegExp, type: RegExp][] = [
  [/^[ct]sv$/, /^application\/(vnd\.ms-|vnd\.ms|ms)?excel$/],
  [/^([ct]sv|md|json|xml|ya?ml|ics|vcf)$/, /^text\/plain$/],
  [/^rtf$/, /^application\/msword$/],
  [/^((doc|xls|ppt)x|od[tsp]|epub)$/, /^application\/zip(-compressed)?$/],
  [/^(docx|xlsx|pptx)$/, /^application\/wps-office\./],
  [/^og[ag]$/, /^(application|video)\/ogg$/],
];

const signatures = new Map([
  ['image/png', /^\x89PNG\r\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF.{4}WEBP/s],
  ['image/avif', /^.{4}ftyp.{0,32}avi[fs]/s],
  ['application/pdf', /%PDF-/],
]);

/** What a file may pass for, when it is held against `accept`. */
export interface Identity {
  type: string;
  /** The type of its extension, if the browser's word does not speak against that. */
  implied?: string;
  /** Other names of its type, each {@link unprefixed}. */
  aliases: string[];
  names: string[];
}

let typesByExtension: Map<string, string[]> | undefined;

/** The offer with no folder and no control characters in its name, and with a well-formed type. */
export function tidy({ name: given, type: said, size }: FileOffer): FileOffer {
  const last = given.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '').replace(/^.*[/\\]/s, '');
  const name = /^\.*$/.test(last) ? 'file' : last;
  const type = /^\s*([\w.+-]+\/[\w.+-]+)\s*(;|$)/.exec(said)?.[1];
  return { name, size, type: type?.toLowerCase() ?? (lookup(name) || UNKNOWN) };
}

/** Whether neither its type nor its name says what it is. */
export function isNameless({ name, type }: FileOffer): boolean {
  return !extensionOf(name) && SAYS_NOTHING.test(unprefixed(type));
}

/** What a file is said to be, before any of it has come. */
export function presume({ name, type }: FileOffer): Identity {
  const [extension, claimed] = [extensionOf(name), unprefixed(type)];
  const aliases = namesOf(extension);
  const agrees =
    aliases.includes(claimed) ||
    SAYS_NOTHING.test(claimed) ||
    MISNOMERS.some(([named, called]) => named.test(extension) && called.test(claimed));
  if (!agrees) return { type, aliases: [claimed], names: [name] };
  const implied = TYPE_NAMES.get(extension)?.[0] ?? (lookup(extension) || undefined);
  return { type, implied, aliases, names: [name] };
}

/**
 * If a file's type or name is that of a format with a signature, the signature that it has decides, which
 * may be another or none: a JPEG is often named `.png`. Other files are taken at their word.
 */
export async function identify(offer: FileOffer, whole: Buffer): Promise<Identity> {
  const { name, type: claimed } = offer;
  const head = whole.subarray(0, HEAD_BYTES);
  const byName = lookup(name) || '';
  const presumed = presume(offer);
  const signed = [unprefixed(claimed), byName].find((each) => signatures.has(each));
  if (!signed) {
    const found = isNameless(offer) && (signatureOf(head) ?? (await sniff(head)));
    if (found) return { ...presumed, implied: found };
    // A workbook that is named list.csv is what Windows says it is.
    const isBelied = TEXT.test(presumed.implied ?? '') && isBinary(head);
    return isBelied ? { type: claimed, aliases: [], names: [name] } : presumed;
  }

  // Phones name a HEIC photo .jpg.
  const type =
    signatureOf(head) ?? (signed.startsWith('image/') && (await sniff(head))?.match(/^image\/.*/)?.[0]);
  if (!type) return { type: UNKNOWN, aliases: [], names: [''] };
  const own = extensions[type] ?? [];
  const names = own.map((extension) => `.${extension}`);
  return { type, aliases: own.flatMap(namesOf), names: signatures.has(byName) ? names : [name, ...names] };
}

/** Many types had an `x-` before they were registered, and still go by both names. */
export function unprefixed(type: string): string {
  return type.replace('/x-', '/');
}

function signatureOf(head: Buffer): string | undefined {
  const text = head.toString('latin1');
  return [...signatures].find(([, signature]) => signature.test(text))?.[0];
}

/** The library knows some formats by two letters, with which a text may begin too. */
async function sniff(head: Buffer): Promise<string | undefined> {
  if (!isBinary(head)) return undefined;
  const { fileTypeFromBuffer } = await import('file-type');
  // It throws if a format's header goes on past the head.
  return (await fileTypeFromBuffer(head).catch(() => undefined))?.mime;
}

/** No text has a zero byte, unless it is UTF-16, as Excel's "Unicode text" is. */
function isBinary(head: Buffer): boolean {
  return head.includes(0) && !/^(fffe|feff)/.test(head.toString('hex', 0, 2));
}

function extensionOf(name: string): string {
  return extname(name).slice(1).toLowerCase();
}

function namesOf(extension: string): string[] {
  if (!typesByExtension) {
    typesByExtension = new Map();
    for (const [type, listed] of Object.entries(extensions))
      for (const each of listed) typesByExtension.set(each, [...(typesByExtension.get(each) ?? []), type]);
  }
  return [...(TYPE_NAMES.get(extension) ?? []), ...(typesByExtension.get(extension) ?? [])].map(unprefixed);
}
