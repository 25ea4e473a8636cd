import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';

/** A file travels as a run of requests of this size, as a browser reads a refusal only once it has sent the whole body. */
export const PIECE_BYTES = 4 * 1024 * 1024;

/** The status with which the application's own refusal, meant for the user, is sent. */
export const DECLINED = 422;

/** What the browser says of a file before it sends it. */
export interface FileOffer {
  name: string;
  type: string;
  size: number;
}

export const upload = componentContract({
  tag: 'lt-upload',
  state: {
    /** Types and extensions, as for a file input: `'image/*, .pdf'`. By default, any file. */
    accept: '',
    /** The size of the largest file. */
    maxBytes: 10_000_000,
    /** Whether the user can pick several files. If not, a new file takes the place of the last. */
    multiple: false,
  },
  serverRpc: {
    /** Gives the URL to send one file to. */
    begin: {
      input: v.object({
        name: v.pipe(v.string(), v.maxLength(1024)),
        type: v.pipe(v.string(), v.maxLength(255)),
        size: v.pipe(v.number(), v.safeInteger(), v.minValue(0)),
      }),
      output: v.string(),
    },
  },
  clientRpc: { clear: v.void() },
});

/**
 * By extension, the names of a format's type, of which the first is the standard one. Each system has its own
 * table, and browsers pass on what it says.
 */
export const TYPE_NAMES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    csv: 'text/csv application/csv text/comma-separated-values',
    tsv: 'text/tab-separated-values text/tsv',
    md: 'text/markdown',
    json: 'application/json text/json',
    yaml: 'application/yaml text/yaml',
    yml: 'application/yaml text/yaml',
    vcf: 'text/vcard text/directory',
    zip: 'application/zip application/x-zip-compressed',
    rar: 'application/vnd.rar application/x-rar-compressed',
    pdf: 'application/pdf application/acrobat',
    jpg: 'image/jpeg image/jpg image/pjpeg',
    jpeg: 'image/jpeg image/jpg image/pjpeg',
    heic: 'image/heic image/heif',
    mp3: 'audio/mpeg audio/mp3',
    m4a: 'audio/mp4 audio/m4a',
    aac: 'audio/aac audio/vnd.dlna.adts',
    avi: 'video/x-msvideo video/avi',
  }).map(([extension, types]) => [extension, types.split(' ')]),
);

/** The types and extensions of an `accept` list, in lower case and without parameters such as `charset`. */
export function rulesOf(accept: string): string[] {
  const bare = accept.toLowerCase().replace(/\s*;\s*[\w-]+\s*=\s*("[^"]*"|[^\s,;]*)/g, '');
  return bare.match(/[^\s,]+/g) ?? [];
}

/** An `accept` list for a file input, whose dialog would grey out the files that its system calls otherwise. */
export function widened(accept: string): string {
  const rules = rulesOf(accept);
  const others = [...TYPE_NAMES].flatMap(([extension, types]) =>
    types.some((type) => rules.includes(type)) ? [`.${extension}`, ...types] : [],
  );
  return [...new Set([...rules, ...others])].join(',');
}
