import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readText } from '../../rollup/read-text.js';
import type { Library } from './library.js';
import type { ElementDeclaration } from './manifest.js';

/**
 * Fills gaps from the `.d.ts` file beside an element's module. A manifest is made from the source, so it
 * lacks each type that the compiler inferred, which is often that of `value` or `checked`. This goes by
 * the regular layout in which the compiler writes such a file, and finds nothing in any other.
 */
export class Typings {
  readonly #file: string;
  readonly #class: string;

  constructor({ root, manifest }: Library, { module, name }: ElementDeclaration) {
    const path = [dirname(manifest), root]
      .map((folder) => join(folder, `${module.replace(/\.[jt]s$/, '')}.d.ts`))
      .find((path) => existsSync(path));
    this.#file = path ? readText(path).replace(/\/\*[^]*?\*\//g, '') : '';
    this.#class = match(this.#file, name, (name) => `\\bclass ${name}\\b([^]*?)^}`) ?? '';
  }

  property(name: string): string | undefined {
    return match(this.#class, name, (name) => `^ {4}(?:get ${name}\\(\\)|${name}\\??): (.+);$`);
  }

  result(method: string): string | undefined {
    return match(this.#class, method, (name) => `^ {4}${name}\\(.*\\): (.+);$`);
  }

  alias(name: string): string | undefined {
    return match(this.#file, name, (name) => `\\btype ${name} = (.+);$`);
  }
}

function match(text: string, name: string, pattern: (name: string) => string): string | undefined {
  return /^\w+$/.test(name) ? new RegExp(pattern(name), 'm').exec(text)?.[1] : undefined;
}
