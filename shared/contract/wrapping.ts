/** How the browser drives an element that knows nothing of Liitin. */
export interface Wrapping {
  /** The element's property for each key that is delegated to one. */
  properties: Record<string, string>;
  editable: readonly string[];
  editOn: readonly string[];
  events: readonly string[];
}
