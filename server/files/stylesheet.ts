import { fileURLToPath, pathToFileURL } from 'node:url';

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
/** Comments and other strings are matched too, so that what looks like a URL inside one is passed over. */
const TOKEN = new RegExp(
  [
    String.raw`/\*[^]*?\*/`,
    String.raw`url\(\s*(${STRING}|(?:\\.|[^\\)"'\s])+)`,
    String.raw`(?:@import|image-set\()\s*(${STRING})`,
    // A later choice of an image-set(), which a resolution or a type follows.
    String.raw`(${STRING})(?=\s*(?:[\d.]+(?:x|dppx|dpi)|type\())`,
    STRING,
  ].join('|'),
  'gi',
);

/** The files that a stylesheet at `path` names by relative URL: its images, fonts and imports. */
export function referencedFiles(css: string, path: string): string[] {
  return [...css.matchAll(TOKEN)].flatMap(([, url, imported, choice]) => {
    const reference = unescape((url ?? imported ?? choice ?? '').replace(/^(["'])(.*)\1$/, '$2')).trim();
    if (/^($|[/\\#?]|[a-z][a-z\d+.-]*:)/i.test(reference)) return [];
    try {
      return [fileURLToPath(new URL(reference, pathToFileURL(path)))];
    } catch {
      // It can be no file's name, and must not cost the stylesheet its other files.
      return [];
    }
  });
}

function unescape(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gi, (_, hex: string | undefined, char: string) =>
    hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : char,
  );
}
