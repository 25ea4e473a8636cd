/** The same symbol in every copy of Liitin. */
const UNAPPLIED = Symbol.for('liitin.unapplied');

/** Marks the failure of a call, an event, an edit or a load. Unlike a fault in the markup, it is the user's to know. */
export function unapplied<E extends object>(error: E): E {
  return Object.defineProperty(error, UNAPPLIED, { value: true });
}

export function isUnapplied(error: object): boolean {
  return UNAPPLIED in error;
}
