import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../base/errors.js';

/**
 * A local file, as a `file:` URL or an absolute path, or an `http:` or `https:` URL. The browser refuses
 * one that does not match its `integrity` hash.
 */
export type AssetSource = URL | string | { url: URL | string; integrity?: string };

/** Where a script's init function is. */
export type InitSource =
  | {
      /** The name of a global function that the `scripts` or the page define. It may have dots. */
      init: string;
      module?: undefined;
    }
  | {
      /** An ES module whose default export is the function. It is imported after the `scripts` have run. */
      module: AssetSource;
      init?: undefined;
    };

/** What a JavaScript component or extension is made of. */
export type ScriptOptions<State> = InitSource & {
  /** Classic scripts. Each runs once in a page, in this order. */
  scripts?: readonly AssetSource[];
  /** Stylesheets. The files that a local one names by relative URL are served with it. */
  styles?: readonly AssetSource[];
  /** Files that are served but not loaded, such as those that the `module` imports. */
  files?: readonly AssetSource[];
  /** What the script reads by `getState()`. */
  state?: State;
};

export type Source = ({ path: string } | { url: string }) & { integrity?: string };

export interface Sources {
  init?: string;
  module?: Source;
  scripts: Source[];
  styles: Source[];
  files: Source[];
}

/** Checks the options, and tells local files from URLs. */
export function readSources(options: ScriptOptions<unknown>, subject: string): Sources {
  const { init, module } = options;
  if (module === undefined ? typeof init !== 'string' || !init : init !== undefined) {
    throw new UsageError(
      `${subject}: it needs one init function. Give either init, the name of a global function, or module, a URL.`,
    );
  }
  const list = (option: 'scripts' | 'styles' | 'files'): Source[] => {
    const sources: unknown = options[option] ?? [];
    if (!Array.isArray(sources)) throw new UsageError(`${subject} ${option}: it is no array. Put it in one.`);
    return sources.map((source: AssetSource, index) => readSource(source, `${subject} ${option}[${index}]`));
  };
  return {
    ...(module === undefined ? { init } : { module: readSource(module, `${subject} module`) }),
    scripts: list('scripts'),
    styles: list('styles'),
    files: list('files'),
  };
}

function readSource(source: AssetSource, subject: string): Source {
  const { url, integrity } =
    typeof source === 'string' || source instanceof URL
      ? { url: source, integrity: undefined }
      : { ...source };
  // A browser ignores a hash that it cannot read, and would run the file unchecked.
  if (integrity !== undefined && !/^(\s*sha(256|384|512)-[\w+/-]+={0,2}\s*)+$/.test(integrity)) {
    throw new UsageError(`${subject}: its integrity is no hash. Write it like "sha384-" and the Base64.`);
  }
  const check = integrity === undefined ? {} : { integrity };
  const text = String(url);
  if (isAbsolute(text) && !text.startsWith('//')) return { path: resolve(text), ...check };
  if (URL.canParse(text)) {
    const { protocol, href } = new URL(text);
    if (protocol === 'file:') return { path: fileURLToPath(href), ...check };
    if (protocol === 'http:' || protocol === 'https:') return { url: href, ...check };
  }
  throw new UsageError(
    `${subject}: "${text}" is neither a local file nor an absolute URL. Write new URL('./file', import.meta.url) or 'https://…'.`,
  );
}
