/**
 * Stands between a component's properties and its state, where the application and the page see a key
 * differently: the one has a typed item, say, and the other only its key.
 */
export interface Adapter {
  /** What the application sees for what is stored. */
  read?(key: string, stored: unknown): unknown;
  /** Takes what the application has assigned to any key. Nothing is stored unless this stores it. */
  write?(key: string, value: unknown): void;
  /** Why an edit that fits the contract's schema does not fit this component, if it does not. */
  refusal?(key: string, edit: unknown): string | undefined;
  /** What is stored has changed, and `change` has been fired. The reply to an edit waits for a promise from this. */
  changed?(key: string, fromUser: boolean): unknown;
}
