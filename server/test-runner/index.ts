import type { Server } from 'node:http';
import { createApp, type App } from '../app.js';
import type { AppOptions } from '../session/options.js';
import { SOCKET_CLIENT_URL, socketClient } from './socket-client.js';

/** As much of a web-test-runner plugin as this one is, so that the runner's types are not needed. */
export interface TestRunnerPlugin {
  name: string;
  serverStart(context: { server?: unknown }): void;
  serverStop(): Promise<void>;
  resolveImport(context: { source: string }): string | undefined;
  serve(context: { path: string }): Promise<string | undefined>;
}

/**
 * A web-test-runner plugin that runs an app on the runner's own server. Elements in tests reach it at
 * the default `/liitin` with no set-up, and each test file's page has a UI of its own.
 *
 * ```js
 * // web-test-runner.config.mjs
 * export default {
 *   files: 'test/*.test.js',
 *   nodeResolve: true,
 *   plugins: [liitinPlugin({ ui: (ui) => ui.expose('counter', () => new Counter()) })],
 * };
 * ```
 *
 * @param source The options of `createApp`, or an app.
 */
export function liitinPlugin<User>(source: AppOptions<User> | App): TestRunnerPlugin {
  let app: App | undefined;
  return {
    name: 'liitin',
    serverStart({ server }) {
      app = ('attach' in source ? source : createApp(source)).attach(server as Server);
    },
    async serverStop() {
      await app?.close();
    },
    resolveImport: ({ source: specifier }) =>
      specifier === 'socket.io-client' ? SOCKET_CLIENT_URL : undefined,
    serve: async ({ path }) => (path === SOCKET_CLIENT_URL ? socketClient() : undefined),
  };
}
