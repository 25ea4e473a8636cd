import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as v from 'valibot';
import { UsageError } from '../../base/errors.js';

/** Which build needs which files. An app serves no dot file. */
const HISTORY = '.builds.json';
const ENTRY = 'client.js';

const history = v.array(
  v.object({
    development: v.boolean(),
    // These get deleted, so none may reach outside the folder.
    files: v.array(
      v.pipe(
        v.string(),
        v.check((name) => !name.split(/[/\\]/).includes('..')),
      ),
    ),
  }),
);
type Build = v.InferOutput<typeof history>[number];

/**
 * Puts a build into a folder that a server may be serving. No file is ever seen half written, and client.js
 * changes only when all that it names is there. It deletes only what it has itself written: for builds
 * before the last `keep`, and for development builds, whose pages reload.
 */
export function publish(
  folder: string,
  files: Map<string, string | Uint8Array>,
  { keep, development }: { keep: number; development: boolean },
): void {
  const current: Build = { development, files: [...files.keys()].sort() };
  const earlier = readHistory(join(folder, HISTORY));
  const isRepeat = (build: Build): boolean => String(build.files) === String(current.files);
  const kept = [current, ...earlier.filter((build) => !build.development && !isRepeat(build))].slice(0, keep);
  try {
    for (const [name, content] of files) if (name !== ENTRY) replace(join(folder, name), content);
    replace(join(folder, ENTRY), files.get(ENTRY)!);

    const needed = new Set(kept.flatMap(({ files }) => files));
    for (const name of earlier.flatMap(({ files }) => files))
      if (!needed.has(name)) rmSync(join(folder, name), { force: true });
    replace(join(folder, HISTORY), JSON.stringify(kept));
  } catch (error) {
    throw new UsageError(`${folder} cannot be written: ${(error as Error).message}. Choose another folder.`);
  }
}

/** Newest first. If it is missing or damaged, nothing is known, and so nothing will be deleted. */
function readHistory(path: string): Build[] {
  try {
    return v.parse(history, JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return [];
  }
}

function replace(path: string, content: string | Uint8Array): void {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(content))) return;
  const aside = join(dirname(path), `.${process.pid}.part`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(aside, content);
  renameSync(aside, path);
}
