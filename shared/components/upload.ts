import * as v from '../contract/schemas.js';
import { componentContract } from '../contract/component-contract.js';

/**
 * A file travels as a run of requests of this size. Node.js gives one request five minutes, and a browser
 * reads a refusal only once it has sent the whole body.
 */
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

/** Whether a file fits an `accept` list. */
export function isAccepted(accept: string, { name, type }: Omit<FileOffer, 'size'>): boolean {
  const rules = accept.toLowerCase().match(/[^\s,]+/g) ?? ['*/*'];
  return rules.some((rule) => {
    if (rule.startsWith('.')) return name.toLowerCase().endsWith(rule);
    return rule === '*/*' || rule === type || rule === `${type.split('/')[0]}/*`;
  });
}
