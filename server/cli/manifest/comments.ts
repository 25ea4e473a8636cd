/** Reads JSDoc, with the tags that the manifest's own analyzer knows. */

import type TS from 'typescript';
import type { Project } from './project.js';
import type { Entry } from './schema.js';

/** `{Type} name - text`, or with `[name=default]`. The type may have braces, and a slot may have no name. */
const TAG =
  /^(?:\{(?<type>.*?)\}(?=\s+[\w[-][^\s,;:>]*(?:\s+-\s|$))\s+)?(?:\[(?<optional>[^=\]]+)=(?<initial>.*?)\]|(?<name>(?!-\s)\S+))?\s*(?:-\s+)?(?<text>.*)$/s;

/** Joins the lines of each paragraph, and leaves code and lists as they are. */
function unwrap(text: string): string {
  const parts = text.split(/(```[^]*?```)/);
  return parts
    .map((part, i) => (i % 2 ? part : part.replace(/(?<=\S)\r?\n *(?![-\d]+\.? )(?=\S)/g, ' ')))
    .join('');
}

function textOf(parts: TS.SymbolDisplayPart[] = []): string {
  const text = parts.map((part) => part.text).join('');
  return unwrap(text.replace(/\{@link\s+(.*?)\s*\}/g, '`$1`')).trim();
}

export function commentOn(
  { checker }: Project,
  symbol: TS.Symbol,
): Pick<Entry, 'description' | 'deprecated'> {
  const deprecated = symbol.getJsDocTags(checker).find(({ name }) => name === 'deprecated');
  return {
    description: textOf(symbol.getDocumentationComment(checker)) || undefined,
    deprecated: deprecated && (textOf(deprecated.text) || true),
  };
}

/** `@ignore` serves where `@internal` would have the compiler strip something from the declarations. */
export function isInternal({ ts }: Project, declaration: TS.Declaration): boolean {
  return ts.getJSDocTags(declaration).some(({ tagName }) => ['internal', 'ignore'].includes(tagName.text));
}

/** What a class's comment lists under any of these tags. */
export function listedOn({ ts }: Project, declaration: TS.Declaration, ...tags: string[]): Entry[] {
  return ts
    .getJSDocTags(declaration)
    .filter(({ tagName }) => tags.includes(tagName.text))
    .map(({ comment }) => {
      const line = textOf([{ kind: 'text', text: ts.getTextOfJSDocComment(comment) ?? '' }]);
      const { type, optional, initial, name = optional ?? '', text } = TAG.exec(line)!.groups!;
      return {
        name,
        description: text || undefined,
        type: type ? { text: type } : undefined,
        default: initial,
      };
    });
}
