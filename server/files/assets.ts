import { createHash } from 'node:crypto';
import { readFile, realpath, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname, posix, resolve, sep } from 'node:path';
import { UsageError } from '../base/errors.js';
import { respond } from '../base/respond.js';
import type { AssetKind } from '../model/files.js';
import { Bundle } from './bundle.js';
import { Folder } from './folder.js';
import { compileSass, isSass } from './sass.js';
import { sendFile } from './send-file.js';
import { referencedFiles } from './stylesheet.js';

/**
 * Serves the local files that an app's JavaScript components, extensions and themes have declared, and no others.
 *
 * A file's URL is `asset/<hash of its folder>/<name>`, which tells nothing of the disk and is the same
 * after a restart. For a stylesheet or a module, a `-/` stands for each folder above it, so that
 * `../fonts/a.woff2` stays below the hash, and the file can be served as it is.
 */
export class Assets {
  readonly #report: (error: unknown) => void;
  /** By hash: a folder, and the URL path that stands for it. */
  readonly #folders = new Map<string, { folder: string; standIn: string }>();
  readonly #declared = new Map<string, AssetKind>();
  /** What stylesheets refer to. */
  readonly #referenced = new Set<string>();
  /** When each stylesheet that has been read was modified. */
  readonly #scanned = new Map<string, number>();
  /** The stylesheets that wait for a scan. */
  readonly #due = new Set<string>();
  readonly #bundles = new Map<string, Bundle>();
  #scanning: Promise<void> = Promise.resolve();

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** Serves a file until the app closes. @returns Its URL, relative to the app's endpoint. */
  declare(path: string, kind: AssetKind): string {
    const folder = dirname(path);
    const standIn = kind === 'script' ? '' : '-/'.repeat(folder.split(sep).length - 1);
    const hash = createHash('sha256').update(`${standIn}\0${folder}`).digest('base64url').slice(0, 16);
    this.#folders.set(hash, { folder, standIn });
    // Not left to its request: a page that outlives a restart asks for a font, but not again for the stylesheet.
    if (kind === 'style' && !this.#declared.has(path)) this.#scanLater(path);
    if (kind !== 'file' || !this.#declared.has(path)) this.#declared.set(path, kind);
    return `asset/${hash}/${standIn}${encodeURIComponent(basename(path))}`;
  }

  /** Whether a component of this node has declared it. */
  async has(urlPath: string): Promise<boolean> {
    const path = this.#resolve(urlPath);
    await this.#scanning;
    return this.#declared.has(path) || this.#referenced.has(path);
  }

  /** @param urlPath What follows `asset/`. */
  async serve(urlPath: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = this.#resolve(urlPath);
    const kind = this.#declared.get(path);
    // It may have been edited since it was declared.
    if (this.#scanned.has(path) || kind === 'style') this.#scanLater(path);
    await this.#scanning;
    if (!kind && !this.#referenced.has(path)) return respond(response, 404);

    const file = await findFile(path);
    if (!file) {
      if (kind) this.#report(new UsageError(`The ${kind} "${path}" is no file. Correct its path.`));
      return respond(response, 404);
    }
    if (kind === 'style' && isSass(file)) {
      const css = await compileSass(file);
      const headers = {
        'Content-Type': 'text/css; charset=utf-8',
        'Cache-Control': 'no-cache',
        'Access-Control-Allow-Origin': '*',
      };
      return void response.writeHead(200, headers).end(css);
    }
    const [folder, name] = [dirname(file), `/${encodeURIComponent(basename(file))}`];
    // Code is compressed, and kept in memory. Other files may be large, and are streamed.
    if (/^\/[^.].*\.(m?js|css)$/.test(name)) return this.#bundleOf(folder).serve(name, request, response);
    if (kind && kind !== 'file')
      response.setHeader('Content-Type', `text/${kind === 'style' ? 'css' : 'javascript'}; charset=utf-8`);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    // A page on another origin needs this for fonts.
    response.setHeader('Access-Control-Allow-Origin', '*');
    sendFile(folder, name, request, response, this.#report);
  }

  close(): void {
    for (const kept of [this.#folders, this.#declared, this.#referenced, this.#scanned, this.#bundles])
      kept.clear();
  }

  /** The path that a URL stands for, or `''`. Whether it may be served is another matter. */
  #resolve(urlPath: string): string {
    const [hash, ...segments] = urlPath.split('/');
    const found = this.#folders.get(hash!);
    try {
      const wanted = decodeURIComponent(segments.join('/'));
      return found ? resolve(found.folder, posix.relative(`/${found.standIn}`, `/${wanted}`)) : '';
    } catch {
      return '';
    }
  }

  #bundleOf(folder: string): Bundle {
    if (!this.#bundles.has(folder)) this.#bundles.set(folder, new Bundle(new Folder(folder, 'an asset')));
    return this.#bundles.get(folder)!;
  }

  #scanLater(path: string): void {
    // Requests for it, however many, queue one scan.
    if (this.#due.has(path)) return;
    this.#due.add(path);
    this.#scanning = this.#scanning.then(() => {
      this.#due.delete(path);
      return this.#scan(path);
    });
  }

  async #scan(path: string): Promise<void> {
    try {
      const { mtimeMs } = await stat(path);
      // Sass may have changed through a file that it uses.
      if (this.#scanned.get(path) === mtimeMs && !isSass(path)) return;
      this.#scanned.set(path, mtimeMs);
      const css = await (isSass(path) ? compileSass(path) : readFile(path, 'utf8'));
      for (const file of referencedFiles(css, path)) {
        this.#referenced.add(file);
        if (file.endsWith('.css')) await this.#scan(file);
      }
    } catch {
      // The request for it will fail, and tell of that.
    }
  }
}

async function findFile(path: string): Promise<string | undefined> {
  const file = await realpath(path).catch(() => undefined);
  return file && (await stat(file)).isFile() ? file : undefined;
}
