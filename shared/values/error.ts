/** The codes that Liitin itself uses. An application may add its own. */
export type LiitinErrorCode =
  | 'cancelled'
  | 'closed'
  | 'dependency-failed'
  | 'handler-failed'
  | 'invalid-argument'
  | 'lost-edit'
  | 'newer-format'
  | 'outcome-unknown'
  | 'rate-limited'
  | 'refused'
  | 'store-unavailable'
  | 'superseded'
  | 'too-large'
  | 'unauthorized'
  | 'unavailable'
  | 'undefined-element'
  | 'unknown-name'
  | 'unreachable'
  | 'version-mismatch'
  | 'wrong-element'
  | 'wrong-type'
  | (string & {});

export interface LiitinErrorOptions {
  cause?: unknown;
  /** What a schema found wrong, in the schema's own words. */
  issues?: readonly string[];
  /** The user's input, when the error is about an edit that the server does not have. */
  value?: unknown;
}

/**
 * The one error class, on both sides of the wire. Thrown on purpose from a handler or a factory, its
 * `code`, `message` and `issues` reach the browser; no other exception's text does.
 *
 * ```ts
 * throw new LiitinError('sold-out', 'That seat was just taken. Pick another.');
 * ```
 */
export class LiitinError extends Error {
  override name = 'LiitinError';
  declare readonly code: LiitinErrorCode;
  declare readonly issues?: readonly string[];
  declare readonly value?: unknown;

  constructor(code: LiitinErrorCode, message: string, { cause, ...details }: LiitinErrorOptions = {}) {
    super(message, cause === undefined ? undefined : { cause });
    Object.assign(this, { code }, details);
  }
}
