import type { InputPluginOption } from 'rollup';

export const DEFAULT_OUT = 'dist/client';

export interface BundleOptions {
  /** The folder that has the project's package.json. Default: the working directory. */
  root?: string;
  /** Where to write, from `root`. Default: `dist/client`. */
  out?: string;
  /** Writes source maps, which whoever can load the bundle can read. */
  sourcemap?: boolean;
  /** Does not minify, and has a page reload itself if it reconnects to find a newer bundle. */
  development?: boolean;
  /** Rollup plugins, which run before Liitin's own. */
  plugins?: InputPluginOption;
}
