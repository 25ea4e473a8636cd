import { basename, relative, resolve } from 'node:path';
import { LiitinError } from '../../../shared/values/error.js';
import { readListings } from '../../rollup/listings.js';
import { Bundler } from '../build/bundler.js';
import { Changes } from './changes.js';
import { ServerProcess } from './server-process.js';

/** A change to one of these may change what any import means. */
const isConfiguration = (path: string): boolean =>
  /^(package(-lock)?|tsconfig.*)\.json$/.test(basename(path));
const isEnvironment = (path: string): boolean => /^\.env(\.development)?(\.local)?$/.test(basename(path));
/** What may mend a failure. Not just any file, or a server that logs its crash would start for ever. */
const isCode = (path: string): boolean => /\.([cm]?[jt]s|tsx)$/.test(path);

/** Builds and runs, and does so again after each change that matters, until it gets a signal to end. */
export async function develop(main: string, out: string, nodeOptions: string[]): Promise<void> {
  // With no project there is nothing to wait for.
  readListings(resolve());
  const changes = new Changes(resolve(), resolve(out));
  const bundler = new Bundler({ out, development: true, sourcemap: true });
  const server = new ServerProcess(resolve(main), nodeOptions, {
    load: (path) => changes.include(path),
    exit: (reason) => say(`the server ended ${reason}. Waiting for a change.`),
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => changes.close());

  async function build(): Promise<boolean> {
    try {
      await bundler.build();
      for (const path of bundler.sources) changes.include(path);
      return true;
    } catch (error) {
      if (!(error instanceof LiitinError)) throw error;
      console.error(error.message);
      say('the build failed. Waiting for a change.');
      return false;
    }
  }

  try {
    await changes.ready;
    let isBuilt = await build();
    if (isBuilt && !changes.closed) server.start();
    for await (const paths of changes) {
      const cause = paths.find(
        (path) =>
          !isBuilt ||
          isConfiguration(path) ||
          isEnvironment(path) ||
          bundler.sources.has(path) ||
          server.modules.has(path) ||
          (!server.running && isCode(path)),
      );
      if (!cause) continue;
      if (paths.some(isConfiguration)) bundler.forget();
      const isStale = !bundler.sources.size || paths.some((path) => bundler.sources.has(path));
      say(`${relative('', cause)} changed. ${isStale ? 'Rebuilding' : 'Restarting'}.`);
      if (isStale) isBuilt = await build();
      if (!isBuilt) continue;
      await server.stop();
      if (!changes.closed) server.start();
    }
  } finally {
    await Promise.all([server.stop(), changes.close()]);
  }
}

function say(news: string): void {
  console.log(`liitin dev: ${news}`);
}
