import { resolve, sep } from 'node:path';
import type { BuildFailure } from 'esbuild';
import { rollup, type OutputOptions, type RollupCache, type RollupError } from 'rollup';
import { UsageError } from '../../base/errors.js';
import { bundleConfig } from '../../rollup/config.js';
import { readListings } from '../../rollup/listings.js';
import type { BundleOptions } from '../../rollup/options.js';
import { publish } from './publish.js';

/** Builds the working directory's bundle, and builds it again faster. */
export class Bundler {
  /** What the last build was made from. Nothing, if it failed. */
  sources = new Set<string>();

  readonly #options: BundleOptions;
  #cache: RollupCache | undefined;

  constructor(options: BundleOptions) {
    this.#options = options;
  }

  /**
   * @param keep For how many builds, this one included, the folder is to have the chunks.
   * @returns The tags and attributes that the project and its add-ons have added.
   */
  async build(keep = Infinity): Promise<string[]> {
    const { development = false } = this.#options;
    // Rollup sees for itself that a module has changed, but not that a file which the module names has.
    const modules = this.#cache?.modules.filter((module) => !module.transformDependencies.length);
    this.forget();
    const { listings } = readListings(resolve());
    const config = bundleConfig(this.#options);
    const options = config.output as OutputOptions;
    try {
      const bundle = await rollup({
        ...config,
        cache: modules && { modules },
        onwarn: (warning) => config.onwarn!(warning, () => console.warn(`Warning: ${describe(warning)}`)),
      });
      const { output } = await bundle.generate(options).finally(() => bundle.close());
      const files = output.map((file) => [file.fileName, 'code' in file ? file.code : file.source] as const);
      publish(options.dir!, new Map(files), { keep, development });
      this.#cache = bundle.cache;
      this.sources = new Set(bundle.watchFiles);
    } catch (error) {
      // Both Rollup's and the file system's have a code. One with none is a fault in Liitin.
      throw (error as RollupError).code ? new UsageError(describe(error as RollupError)) : error;
    }
    return listings.map(({ name }) => name);
  }

  /** Has the next build start afresh. */
  forget(): void {
    this.#cache = undefined;
    this.sources = new Set();
  }
}

/** A problem with its place, and paths from the working directory. */
function describe({ message, frame, errors }: RollupError & Partial<BuildFailure>): string {
  const fromEsbuild = errors?.map(({ text, location: at }) =>
    at ? `${at.file}:${at.line}:${at.column + 1}: ${text}\n  ${at.lineText.trim().slice(0, 200)}` : text,
  );
  return (fromEsbuild ?? [message.replace(/^\[plugin liitin:.*?\] (\S+: )?/, ''), frame])
    .filter(Boolean)
    .join('\n')
    .replaceAll(resolve() + sep, '');
}
