import { executeJavaScript } from '../../shared/extensions/execute-javascript.js';
import { UsageError } from '../base/errors.js';
import { Extension } from '../model/extension.js';
import type { Ui } from '../model/ui.js';

class Executor extends Extension(executeJavaScript) {}

/** What `ui.executeJavaScript` does. A UI gets the extension, and its page the code, at the first call. */
export function execute(ui: Ui, source: string, args: unknown[]): Promise<unknown> {
  if (typeof source !== 'string')
    throw new UsageError('ui.executeJavaScript: the source is no string. Give the code as text.');
  const executor =
    ui.extensions.find((extension) => extension instanceof Executor) ?? new Executor().extend(ui);
  return executor.client.execute([source, args]);
}
