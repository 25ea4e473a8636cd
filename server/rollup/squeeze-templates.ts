import type { Plugin } from 'rollup';
import { isOwnModule } from './own-files.js';
import { nodesOf, rewrite } from './syntax-tree.js';

const squeezers = new Map<string, (text: string) => string>([
  [
    'css',
    (text) =>
      text
        .replace(/\/\*[^]*?\*\//g, '')
        .replace(/\s*\n\s*/g, ' ')
        .replace(/ ?([{};]) ?/g, '$1')
        .replace(/: /g, ':'),
  ],
  ['html', (text) => text.replace(/\s*\n\s*/g, ' ')],
]);

/**
 * Takes comments and indentation out of the built-in elements' `css` and `html` templates. It does no
 * more than that, since full minifiers lose the semicolon after an interpolated value. Other people's
 * templates, in which white space may matter, stay as they are.
 */
export function squeezeTemplates(): Plugin {
  return {
    name: 'liitin:squeeze-templates',
    transform(code, id) {
      if (!isOwnModule(id)) return null;
      const edits = nodesOf(this.parse(code), 'TaggedTemplateExpression').flatMap(({ tag, quasi }) => {
        const squeeze = tag.type === 'Identifier' && squeezers.get(tag.name);
        return squeeze ? quasi.quasis.map((text): [object, typeof squeeze] => [text, squeeze]) : [];
      });
      // With no map, rather than one whose lines are off.
      return edits.length ? { code: rewrite(code, edits), map: { mappings: '' } } : null;
    },
  };
}
