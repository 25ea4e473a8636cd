import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Writes files into a folder that lasts for the test. Returns the function that gives a file's URL. */
export function writeFiles(t, files) {
  const folder = mkdtempSync(join(tmpdir(), 'liitin-'));
  t.after(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name) => pathToFileURL(join(folder, name));
}

/** Starts a connector script that records what happens to it in the page's `log`. */
export const logging = 'window.log ??= [];';

/** The options of a connector whose init function is `init`, which runs in the page. */
export function connector(t, init, { name = 'widget', tag } = {}) {
  const source = `${logging} window.${name} = ${init}; ${tag ? `${name}.tag = '${tag}';` : ''}`;
  return { init: name, scripts: [writeFiles(t, { 'connector.js': source })('connector.js')] };
}
