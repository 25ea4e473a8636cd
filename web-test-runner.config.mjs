import { chromeLauncher } from '@web/test-runner-chrome';
import { liitinPlugin } from 'liitin/test-runner';
import { app, remoteControl } from './test/browser/support/server.js';
import { findChromium, findFirefox } from './test/support/browsers.js';

const { shell, ...chromium } = findChromium();
const browsers = [chromeLauncher({ launchOptions: { ...chromium, headless: shell ? 'shell' : true } })];

const firefox = findFirefox();
if (firefox) {
  const launchOptions = { browser: 'firefox', executablePath: firefox, headless: true, args: [] };
  browsers.push(Object.assign(chromeLauncher({ launchOptions }), { name: 'Firefox' }));
} else if (process.env.CI) throw new Error('Firefox was not found, and CI must run it.');

export default {
  files: 'test/browser/**/*.test.js',
  hostname: '127.0.0.1',
  browsers,
  // Only one page of a browser has focus.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  nodeResolve: { exportConditions: ['production'] },
  plugins: [liitinPlugin(app), remoteControl],
  testFramework: { config: { timeout: 20_000 } },
};
