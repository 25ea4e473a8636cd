import { chromeLauncher } from '@web/test-runner';
import { liitinPlugin } from 'liitin/test-runner';
import { Counter } from './dist/server/counter.js';

// Chrome cannot use its sandbox as root, which is who runs the tests in many containers.
const args = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

export default {
  files: 'dist/elements/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // An installed Chrome or Chromium, or the one that CHROME_PATH names.
  browsers: [chromeLauncher({ launchOptions: { args } })],
  testFramework: { config: { timeout: 20_000 } },
  // A factory, so that each test's element gets a component of its own.
  plugins: [liitinPlugin({ ui: (ui) => ui.expose('counter', () => new Counter()) })],
};
