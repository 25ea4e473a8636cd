import { isAbsolute, relative, sep } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { watch, type FSWatcher } from 'chokidar';

/** How long the files must be left alone. An editor's save, or a formatter after it, is several writes. */
const QUIET_MS = 80;

const isWithin = (folder: string, path: string): boolean => {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
};

/** The paths that change in a project, in batches. What changes while one is handled makes the next. */
export class Changes {
  readonly ready: Promise<void>;
  closed = false;

  readonly #root: string;
  readonly #watcher: FSWatcher;
  readonly #outside = new Set<string>();
  readonly #pending = new Set<string>();
  #events = 0;
  #wake = (): void => {};

  /** @param out A folder not to watch. Nor are installed packages, nor folders such as `.git`. */
  constructor(root: string, out: string) {
    this.#root = root;
    this.#watcher = watch(root, {
      ignoreInitial: true,
      ignored: (path) =>
        isWithin(root, path) &&
        ((out !== root && isWithin(out, path)) ||
          relative(root, path)
            .split(sep)
            .some((name) => /^(node_modules$|\.(?!env))/.test(name))),
    });
    this.ready = new Promise((resolve) => this.#watcher.once('ready', resolve));
    this.#watcher.on('error', (error) =>
      console.error(`A change may go unseen: ${(error as Error).message}`),
    );
    this.#watcher.on('all', (_event, path) => {
      this.#pending.add(path);
      this.#events++;
      this.#wake();
    });
  }

  /** Also watches a file that is outside the project, as a linked add-on's are. */
  include(path: string): void {
    const isInstalled = path.split(sep).includes('node_modules');
    if (this.closed || isInstalled || isWithin(this.#root, path) || this.#outside.has(path)) return;
    this.#outside.add(path);
    this.#watcher.add(path);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.#wake();
    await this.ready;
    await this.#watcher.close();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string[]> {
    while (!this.closed) {
      if (!this.#pending.size) await new Promise<void>((resolve) => (this.#wake = resolve));
      const events = this.#events;
      await delay(QUIET_MS);
      if (this.#events !== events || this.closed) continue;
      const paths = [...this.#pending];
      this.#pending.clear();
      yield paths;
    }
  }
}
