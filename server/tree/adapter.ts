/**
 * Stands between a component's properties and its state, where the application and the page see a key
 * differently: the one has a typed item, say, and the other only its key.
 */
export interface Adapter {
  /** What the application sees for what is stored. */
  read(key: string, stored: unknown): unknown;
  /** Stores what the application has assigned. */
  write(key: string, value: unknown): void;
  /** Why an edit that fits the contract's schema does not fit this component, if it does not. */
  refusal(key: string, edit: unknown): string | undefined;
  /** What is stored has changed, and `change` has been fired. @returns A promise for each listener still running. */
  changed(key: string, fromUser: boolean): PromiseLike<unknown>[];
}
