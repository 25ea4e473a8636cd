import { realpathSync, statSync, type Stats } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../base/errors.js';

/** A folder whose files may be served, and nothing outside it. */
export class Folder {
  readonly root: string;

  /** @param option The option that named it, for the error if it is missing. */
  constructor(location: string | URL, option: string) {
    const path = location instanceof URL ? fileURLToPath(location) : location;
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      throw new UsageError(
        `createApp: ${option} is "${path}", which is no folder. A relative path starts from ${process.cwd()}.`,
      );
    }
    this.root = realpathSync(path);
  }

  /** Finds what a URL path names. Dot files are not found, nor is what a symbolic link reaches outside. */
  async find(urlPath: string): Promise<{ path: string; stats: Stats } | undefined> {
    try {
      const segments = decodeURIComponent(urlPath).split(/[/\\]/);
      if (segments.some((segment) => segment.startsWith('.') && segment !== '.well-known')) return undefined;
      const path = await realpath(join(this.root, ...segments));
      return (path + sep).startsWith(this.root + sep) ? { path, stats: await stat(path) } : undefined;
    } catch {
      // Malformed, missing or unreadable: all the same to a visitor.
      return undefined;
    }
  }
}
