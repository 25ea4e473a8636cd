import { readFileSync } from 'node:fs';

const BLOCK =
  /^(?: *<!-- given\s(?<given>(?:(?!-->)[^])*)-->\s*?)?^(?<indent> *)```(?<language>\w*)\n(?<code>[^]*?)^ *```$/dgm;

/**
 * The code blocks of a page of Markdown. `name` is the file that a block's opening comment names, and
 * `given` is the text of a hidden `<!-- given … -->` above it.
 */
export function samplesOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(BLOCK)].map(({ groups, indices }) => {
    const code = groups.code.replace(new RegExp(`^${groups.indent}`, 'gm'), '');
    return {
      page,
      line: text.slice(0, indices.groups.code[0]).split('\n').length,
      language: groups.language,
      given: groups.given ?? '',
      name: /^(?:\/\/|<!--) ([\w./-]+\.[a-z]+)(?=[\s:,])/.exec(code)?.[1],
      code,
    };
  });
}
