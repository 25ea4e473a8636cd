import type { RollupOptions } from 'rollup';
import type { BundleOptions } from './options.js';
import { bundlingTools, requireTools } from './tools.js';

export type { BundleOptions };

/**
 * The Rollup configuration behind `liitin build`. It compiles Liitin's runtime, and the elements that
 * the project and its add-ons list in package.json, into a folder for `createApp({ bundle })`.
 *
 * ```js
 * // rollup.config.js
 * export default liitinBundle({ out: 'dist/client', plugins: [svg()] });
 * ```
 */
export async function liitinBundle(options: BundleOptions = {}): Promise<RollupOptions> {
  requireTools(bundlingTools);
  const { bundleConfig } = await import('./config.js');
  return bundleConfig(options);
}
