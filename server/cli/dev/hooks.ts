/** Module hooks that let Node.js import TypeScript, and that tell of each file which it imports. */

import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { findSource, isTypeScript, transpile } from '../../rollup/typescript.js';

let loads: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => void (loads = port);

export const resolve: ResolveHook = (specifier, context, next) => {
  // As in the bundle. A linked add-on would get the copy that it is developed with.
  if (specifier.startsWith('liitin/')) return next(specifier, { ...context, parentURL: import.meta.url });
  const isRelative = specifier.startsWith('.') && context.parentURL?.startsWith('file:');
  const source = isRelative && findSource(fileURLToPath(new URL(specifier, context.parentURL)));
  return next(source ? pathToFileURL(source).href : specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  if (!url.startsWith('file:')) return next(url, context);
  const path = fileURLToPath(url);
  loads.postMessage(path);
  if (!isTypeScript(path)) return next(url, context);

  const { code, map } = await transpile(path, { target: `node${process.versions.node}` }).catch(
    (error: Error) => {
      // Its message has the place. Its stack trace is only the compiler's.
      throw Object.assign(new SyntaxError(), { stack: error.message });
    },
  );
  const mapUrl = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  return { format: 'module', source: `${code}//# sourceMappingURL=${mapUrl}`, shortCircuit: true };
};
