import { executeJavaScript } from '../../shared/extensions/execute-javascript.js';
import { Connectable, withContract } from '../connectable.js';
import { UsageError } from '../errors.js';
import type { Session } from '../session/session.js';
import { NODE } from '../tree/brand.js';
import { addExtension, removeChild } from '../tree/tree.js';

// Not made by Extension(), whose module needs Ui, which needs this one.
class Executor extends (withContract(executeJavaScript, Connectable) as typeof Connectable<
  typeof executeJavaScript
>) {
  remove(): this {
    if (this[NODE].parent) removeChild(this[NODE]);
    return this;
  }
}

const executors = new WeakMap<Session, Executor>();

/** What `ui.executeJavaScript` does. A UI gets the extension, and its page the code, at the first call. */
export function execute(session: Session, source: string, args: unknown[]): Promise<unknown> {
  if (typeof source !== 'string')
    throw new UsageError('ui.executeJavaScript: the source is no string. Give the code as text.');
  const executor = executors.get(session) ?? new Executor();
  executors.set(session, executor);
  const node = executor[NODE];
  if (!node.parent) addExtension(session.exposures.root, node);
  // The UI has ended, so the call must not wait for an attach.
  if (!node.session) node.phase = 'detached';
  return executor.client.execute([source, args]);
}
