import type { Asset, ScriptDefinition } from '../../../shared/parts/script-members.js';
import { claim } from '../../dom/ledger.js';
import { policy } from '../../page/trusted-types.js';

/** What has been loaded, or is being, into each document and shadow root, by URL. */
const loads = new WeakMap<Node, Map<string, Promise<void>>>();

/** A definition's file, with its whole URL. */
export interface Located extends Asset {
  /** Whether to ask for it by CORS, which a hash needs and which the app allows, but another host may not. */
  cors: boolean;
}

export function locate({ endpoint }: ScriptDefinition, { url, integrity }: Asset): Located {
  const base = new URL(endpoint, location.href).href;
  const { href } = new URL(url, base);
  return { url: href, integrity, cors: Boolean(integrity) || href.startsWith(base) };
}

/** Runs classic scripts, each once in a page. They download together, but none runs after one that failed. */
export async function loadScripts(scripts: Located[]): Promise<void> {
  const hints = scripts
    .slice(1)
    .filter(({ url }) => !loads.get(document)?.has(url))
    .map((script) => document.head.appendChild(Object.assign(link('preload', script), { as: 'script' })));
  try {
    for (const script of scripts) await once(document, script.url, (forget) => run(script, forget));
  } finally {
    for (const hint of hints) hint.remove();
  }
}

/** Links a stylesheet, once, into the document or a shadow root. The order of the calls is that of the cascade. */
export function loadStyle(style: Located, root: Document | ShadowRoot): Promise<void> {
  return once(root, style.url, async (forget) => {
    const element = link('stylesheet', style);
    await insert(element, root instanceof Document ? root.head : root, style, forget);
    if (root instanceof Document) claim(element, () => element.isConnected || root.head.append(element));
  });
}

/** Links a stylesheet, once, into the document or shadow root that `element` is in. Another origin must allow CORS. */
export function loadStylesheet(url: string, element: Element): Promise<void> {
  const root = element.getRootNode();
  return loadStyle(
    { url: new URL(url, location.href).href, cors: true },
    root instanceof ShadowRoot ? root : document,
  );
}

export async function loadModule(module: Located): Promise<{ default?: unknown }> {
  // import() takes no hash, but gets the module that a preload has checked.
  if (module.integrity) {
    await once(document, module.url, (forget) =>
      insert(link('modulepreload', module), document.head, module, forget),
    );
  }
  try {
    return await import(/* @vite-ignore */ /* webpackIgnore: true */ module.url);
  } catch (cause) {
    throw new Error(
      `${module.url} could not be imported (${cause}). Check it, and that \`files\` has its imports`,
      {
        cause,
      },
    );
  }
}

/** @param load Calls `forget` if the next connector should try again. */
function once(root: Node, url: string, load: (forget: () => void) => Promise<void>): Promise<void> {
  const known = loads.get(root) ?? new Map<string, Promise<void>>();
  loads.set(root, known);
  if (!known.has(url))
    known.set(
      url,
      load(() => known.delete(url)),
    );
  return known.get(url)!;
}

async function run(asset: Located, forget: () => void): Promise<void> {
  const script = guard(document.createElement('script'), asset);
  script.src = policy().createScriptURL(asset.url);
  // A script that throws, or cannot be parsed, fires `load` all the same.
  let thrown: ErrorEvent | undefined;
  const notice = (event: ErrorEvent): void => {
    if (document.currentScript === script) (thrown = event).preventDefault();
  };
  addEventListener('error', notice);
  await insert(script, document.head, asset, forget).finally(() => removeEventListener('error', notice));
  if (thrown)
    throw new Error(`${asset.url} threw (${thrown.message}). Mend the script`, { cause: thrown.error });
}

function link(rel: string, asset: Located): HTMLLinkElement {
  return Object.assign(guard(document.createElement('link'), asset), { rel, href: asset.url });
}

function guard<T extends HTMLScriptElement | HTMLLinkElement>(element: T, { cors, integrity }: Located): T {
  if (cors) element.crossOrigin = 'anonymous';
  if (integrity) element.integrity = integrity;
  return element;
}

function insert(element: HTMLElement, parent: ParentNode, asset: Located, forget: () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    element.onload = () => resolve();
    element.onerror = () => {
      element.remove();
      forget();
      const suspects = `its URL${asset.integrity ? ', its integrity' : ''} and the page's Content Security Policy`;
      reject(new Error(`${asset.url} did not load. Check ${suspects}`));
    };
    parent.append(element);
  });
}
