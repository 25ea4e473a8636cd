import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';

/** How long a server that handles SIGTERM may take to end. */
const GRACE_MS = 3000;

interface Listeners {
  /** It has imported this file. */
  load(path: string): void;
  /** It has ended, and not because it was stopped. */
  exit(reason: string): void;
}

/** The user's server, run from its sources in a process of its own. */
export class ServerProcess {
  /** The files that it has imported since it last started. */
  readonly modules = new Set<string>();

  readonly #main: string;
  readonly #nodeOptions: string[];
  readonly #listeners: Listeners;
  #child: ChildProcess | undefined;

  constructor(main: string, nodeOptions: string[], listeners: Listeners) {
    this.#main = main;
    this.#nodeOptions = nodeOptions;
    this.#listeners = listeners;
  }

  get running(): boolean {
    return this.#child !== undefined;
  }

  start(): void {
    this.modules.clear();
    const child = (this.#child = fork(new URL('./launcher.js', import.meta.url), [this.#main], {
      execArgv: ['--enable-source-maps', ...this.#nodeOptions],
    }));
    child.on('message', (message) => {
      // The server may send messages of its own, meant for a process manager.
      const { liitinLoaded: path } = Object(message) as { liitinLoaded?: string };
      if (!path) return;
      this.modules.add(path);
      this.#listeners.load(path);
    });
    child.once('exit', (code, signal) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      // Ctrl+C reaches it too, and may do so first.
      if (signal !== 'SIGINT') this.#listeners.exit(signal ? `on ${signal}` : `with code ${code}`);
    });
  }

  /** Resolves when it is gone, and its port is free. */
  async stop(): Promise<void> {
    const child = this.#child;
    if (!child) return;
    this.#child = undefined;
    const deadline = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
    child.kill();
    await once(child, 'exit');
    clearTimeout(deadline);
  }
}
