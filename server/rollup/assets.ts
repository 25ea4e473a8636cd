import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { NewExpression } from 'estree';
import type { Plugin, TransformPluginContext } from 'rollup';
import { nodesOf, rewrite } from './syntax-tree.js';

/** Marks the URLs in a stylesheet that are to be filled in. No CSS that esbuild prints has it. */
const MARK = 'liitin-asset:';

interface Asset {
  /** Its name in chunks/. */
  name: string;
  /** JavaScript for its absolute URL. */
  href: string;
}

/**
 * Brings along the files that modules name, in the ways that also work with no bundler:
 * `new URL('./a.svg', import.meta.url)` and `import sheet from './a.css' with { type: 'css' }`. A bare
 * `import './a.css'`, as libraries write it, styles the document.
 */
export function assets(): Plugin {
  return {
    name: 'liitin:assets',
    async transform(code, id) {
      if (id.endsWith('.css')) {
        const isSheet = this.getModuleInfo(id)!.attributes.type === 'css';
        const module = `const sheet = new CSSStyleSheet();
          sheet.replaceSync(${await inlineStylesheet(this, id)});
          ${isSheet ? 'export default sheet' : 'document.adoptedStyleSheets.push(sheet)'};`;
        return { code: module, map: { mappings: '' }, moduleSideEffects: !isSheet };
      }
      if (id.startsWith('\0') || !code.includes('import.meta.url')) return null;

      const edits: Parameters<typeof rewrite>[1] = [];
      for (const node of nodesOf(this.parse(code), 'NewExpression')) {
        const reference = referenceOf(node);
        if (!reference || !/^[^/:][^:]*\.\w+([?#].*)?$/.test(reference)) continue;
        const { path, suffix } = locate(reference, id);
        if (!isFile(path)) {
          this.warn(`${id} names "${reference}", which is no file. It is left out of the bundle.`);
          continue;
        }
        const { href } = emit(
          this,
          path,
          path.endsWith('.css') ? await linkedStylesheet(this, path) : undefined,
        );
        const url = `new URL(${href}${suffix && ` + ${JSON.stringify(suffix)}`})`;
        // With as many lines, so that the source map holds.
        edits.push([node, (text) => url + text.replace(/[^\n]/g, '')]);
      }
      return edits.length ? { code: rewrite(code, edits), map: null } : null;
    },
  };
}

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** The text in `new URL('text', import.meta.url)`, if that is what this is. */
function referenceOf({ callee, arguments: [first, base] }: NewExpression): string | undefined {
  const isUrl = callee.type === 'Identifier' && callee.name === 'URL';
  if (!isUrl || base?.type !== 'MemberExpression' || base.object.type !== 'MetaProperty') return undefined;
  if (first?.type === 'Literal') return String(first.value);
  if (first?.type === 'TemplateLiteral' && !first.expressions.length) return first.quasis[0]!.value.raw;
  return undefined;
}

function locate(reference: string, from: string): { path: string; suffix: string } {
  const url = new URL(reference, pathToFileURL(from));
  return { path: fileURLToPath(url), suffix: url.search + url.hash };
}

/** Names it here, and not by Rollup's pattern, since a stylesheet must know the name before its own hash. */
function emit(context: TransformPluginContext, path: string, content?: string): Asset {
  const source = content ?? readFileSync(path);
  const hash = createHash('sha256').update(source).digest('base64url').slice(0, 8);
  const name = `${parse(path).name.replace(/[^\w-]/g, '_')}-${hash}${parse(path).ext}`;
  context.addWatchFile(path);
  const reference = context.emitFile({ type: 'asset', fileName: `chunks/${name}`, source });
  return { name, href: `import.meta.ROLLUP_FILE_URL_${reference}` };
}

/** For a file of its own, beside those that it names. */
function linkedStylesheet(context: TransformPluginContext, path: string): Promise<string> {
  return bundleStylesheet(context, path, ({ name }) => name);
}

/** JavaScript for its text. A constructed sheet would take relative URLs as the page's, so they are absolute. */
async function inlineStylesheet(context: TransformPluginContext, path: string): Promise<string> {
  const hrefs: string[] = [];
  // The space has esbuild quote the URL, which may come to hold brackets.
  const css = await bundleStylesheet(context, path, ({ href }) => `${MARK}( ${hrefs.push(href) - 1} )`);
  return JSON.stringify(css).replace(
    new RegExp(`${MARK}\\( (\\d+) \\)`, 'g'),
    (_, index: string) => `" + ${hrefs[Number(index)]} + "`,
  );
}

/** A stylesheet with its `@import`s in it. Each file that it names is emitted, and gets the URL from `urlOf`. */
async function bundleStylesheet(
  context: TransformPluginContext,
  path: string,
  urlOf: (asset: Asset) => string,
): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [path],
    outfile: basename(path),
    bundle: true,
    minify: true,
    write: false,
    logLevel: 'silent',
    plugins: [
      {
        name: 'files',
        setup(esbuild) {
          esbuild.onLoad({ filter: /\.css$/ }, ({ path }) => void context.addWatchFile(path));
          esbuild.onResolve({ filter: /./ }, ({ kind, path: reference, importer }) => {
            if (kind !== 'url-token') return null;
            if (/^([#/]|[a-z][a-z\d+.-]*:)/i.test(reference)) return { external: true };
            const { path, suffix } = locate(reference, importer);
            return isFile(path)
              ? { external: true, path: urlOf(emit(context, path)) + suffix }
              : { errors: [{ text: `"${reference}" is no file.` }] };
          });
        },
      },
    ],
  });
  return outputFiles[0]!.text;
}
