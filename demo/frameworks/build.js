// Stands in for each framework's own tooling, so that one command builds all four.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';

const titles = { react: 'React', vue: 'Vue', svelte: 'Svelte', angular: 'Angular' };

/** Writes the pages to `<folder>/public`, in development mode for its warnings, and the UI to `<folder>/ui.js`. */
export async function buildApps(folder) {
  const common = { absWorkingDir: fileURLToPath(new URL('.', import.meta.url)), bundle: true, format: 'esm' };
  await build({ ...common, entryPoints: ['ui.ts'], outdir: folder, packages: 'external' });
  await build({
    ...common,
    entryPoints: [...Object.keys(titles).map((name) => ({ in: `./${name}/main`, out: name })), 'style.css'],
    outdir: join(folder, 'public'),
    target: 'es2022',
    define: {
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    plugins: [loader('vue', compileVue), loader('svelte', compileSvelte)],
  });
  for (const name in titles) await writeFile(join(folder, 'public', `${name}.html`), page(name));
}

function loader(extension, toScript) {
  const load = async ({ path }) => ({ contents: toScript(await readFile(path, 'utf8'), path), loader: 'ts' });
  return { name: extension, setup: ({ onLoad }) => onLoad({ filter: new RegExp(`\\.${extension}$`) }, load) };
}

function compileVue(source, filename) {
  const compilerOptions = { isCustomElement: (tag) => tag.startsWith('lt-') };
  const { descriptor } = parse(source, { filename, templateParseOptions: compilerOptions });
  const options = { id: filename, inlineTemplate: true, templateOptions: { compilerOptions } };
  return compileScript(descriptor, options).content;
}

function compileSvelte(source, filename) {
  return compile(source, { filename, dev: true }).js.code;
}

function page(name) {
  const links = Object.entries(titles).map(([other, title]) => `<a href="${other}.html">${title}</a>`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width" />
<title>Liitin in ${titles[name]}</title>
<link rel="icon" href="data:," />
<link rel="stylesheet" href="style.css" />
<script type="module" src="${name}.js"></script>
<nav>${links.join('')}<label><input type="checkbox" id="mounted" checked autocomplete="off" /> Mounted</label></nav>
<main><h1>A café in ${titles[name]}</h1></main>
</html>
`;
}
