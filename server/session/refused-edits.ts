import * as Op from '../../shared/wire/op.js';
import type { ClientOp } from '../../shared/wire/protocol.js';
import type { ComponentNode } from '../tree/component-node.js';

export interface NodesById {
  readonly byId: ReadonlyMap<number, ComponentNode>;
}

/** If a refused request is an edit, tells its component, which would else never know that the user made it. */
export function noteRefusal({ byId }: NodesById, operation: ClientOp, error: unknown): void {
  if (operation[0] !== Op.EDIT) return;
  const [, id, nodeId, key, wire] = operation;
  const node = byId.get(nodeId);
  if (!node || !Object.hasOwn(node.contract.editable, key)) return;
  // In place of a value that is too large to send, a page names its type.
  const isUnsentText = (wire as { $?: unknown } | null | undefined)?.$ === 'string';
  node.edits.refuse(key, isUnsentText ? '' : wire, id, error);
}
