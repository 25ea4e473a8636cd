import hljs from 'highlight.js/lib/common';
import type { Line } from './contract.js';

/** Highlights a file. Each line is whole markup by itself, so that it can be numbered and wrapped. */
export function highlight(text: string, language: string): Line[] {
  const open: string[] = [];
  const texts = text.split('\n');
  const lines = hljs.highlight(text.trimEnd(), { language }).value.split('\n');
  return lines.map((line, index) => {
    // A comment or a template may have begun on an earlier line.
    const start = open.join('');
    for (const [tag] of line.matchAll(/<[^>]+>/g)) {
      if (tag === '</span>') open.pop();
      else open.push(tag);
    }
    return {
      indent: texts[index]!.search(/\S|$/),
      markup: `${start}${line}${'</span>'.repeat(open.length)}\n`,
    };
  });
}
