/**
 * How the `readOnly` of a group reaches what it is made of. A locked component has the flag in its state, so the
 * gate, the page and the component's own code need know nothing of groups. What it was given itself waits here.
 */

/** As much of a component as this needs. */
export interface Lockable {
  readonly parent: Lockable | undefined;
  readonly children: readonly Lockable[];
  readonly state: { peek(key: string): unknown };
  lock: Lock | undefined;
  /** Whether it takes the flag itself, or only passes it on. */
  readonly takesReadOnly: boolean;
  /** Sets a key, beneath any lock. */
  write(key: string, value: unknown): void;
}

/** What a group has, and what is in one. */
export interface Lock {
  /** A group has these: its parts, which need not be among its descendants. */
  parts?: Set<Lockable>;
  /** The group that named it as a part. */
  group?: Lockable;
  locked?: boolean;
  /** Its own flag, while it is locked. */
  own?: unknown;
}

/** Makes `group` share its flag with its descendants, and with these parts wherever they are. */
export function shareReadOnly(group: Lockable, parts: readonly Lockable[]): void {
  const all = ((group.lock ??= {}).parts ??= new Set());
  for (const part of parts) {
    (part.lock ??= {}).group?.lock?.parts?.delete(part);
    part.lock.group = group;
    all.add(part);
  }
  passReadOnly(group);
}

/** Brings up to date what is in a component whose flag has changed. */
export function passReadOnly({ children, lock }: Lockable): void {
  if (lock) for (const inner of [...children, ...(lock.parts ?? [])]) inheritReadOnly(inner);
}

/** Locks or frees a component, as its place now demands. */
export function inheritReadOnly(node: Lockable): void {
  const locked = locks(node.parent) || locks(node.lock?.group);
  if (locked === (node.lock?.locked ?? false)) return;
  const lock = (node.lock ??= {});
  lock.locked = locked;
  if (locked) lock.own = node.state.peek('readOnly');
  if (node.takesReadOnly) node.write('readOnly', locked || lock.own);
  passReadOnly(node);
}

function locks(node: Lockable | undefined): boolean {
  return Boolean(node?.lock && (node.lock.locked || (node.lock.parts && node.state.peek('readOnly'))));
}

/** Stands in for a part that is no component, but has the flag. */
export function lockableOf(part: { readOnly: boolean }): Lockable {
  return {
    parent: undefined,
    children: [],
    state: { peek: () => part.readOnly },
    lock: undefined,
    takesReadOnly: true,
    write: (_key, value) => void (part.readOnly = value as boolean),
  };
}
