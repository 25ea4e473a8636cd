import { page } from '../../page/page.js';
import type { ConnectorId } from './api.js';

/**
 * The ids that scripts know connectors by. They are the page's own, as the server's would clash between
 * two servers, change in a rebuild, and be missing for an element of the page that an extension is on.
 */

/** A connector is an element, or an extension of one. */
export type Identified = HTMLElement | { readonly ownerElement: HTMLElement };

/** The element that a JavaScript component has made for its script, by the component's own. */
export const widgets = new WeakMap<HTMLElement, HTMLElement>();

const ids = new WeakMap<Identified, string>();
const connectors = new Map<string, WeakRef<Identified>>();
const collected = new FinalizationRegistry<string>((id) => connectors.delete(id));
let lastId = 0;

export function idOf(connector: Identified): string {
  let id = ids.get(connector);
  if (!id) {
    ids.set(connector, (id = String(++lastId)));
    connectors.set(id, new WeakRef(connector));
    collected.register(connector, id);
  }
  return id;
}

export function elementOf(id: ConnectorId): HTMLElement | null {
  const connector = find(id);
  if (!connector || !('nodeType' in connector)) return null;
  // The UI, as the target of an extension. Scripts append to it.
  if (connector === document.documentElement) return document.body;
  return widgets.get(connector) ?? connector;
}

export function parentIdOf(id: ConnectorId): string {
  const connector = find(id);
  if (!connector) return '';
  if (!('nodeType' in connector)) return idOf(connector.ownerElement);
  const { nodes } = page();
  const parent = connector.parentElement;
  return parent && nodes.get(parent)?.children.includes(nodes.get(connector)!) ? idOf(parent) : '';
}

function find(id: ConnectorId): Identified | undefined {
  return typeof id === 'string' ? connectors.get(id)?.deref() : (id as { element?: HTMLElement })?.element;
}
