const squeezers = {
  css: (text) =>
    text
      .replace(/\/\*[^]*?\*\//g, '')
      .replace(/\s*\n\s*/g, ' ')
      .replace(/ ?([{};]) ?/g, '$1')
      .replace(/: /g, ':'),
  html: (text) => text.replace(/\s*\n\s*/g, ' '),
};

/**
 * Takes comments and indentation out of the built-in elements' `css` and `html` templates. It does no
 * more than that, since full minifiers lose the semicolon after an interpolated value.
 */
export function squeezeTemplates() {
  return {
    name: 'minify-templates',
    transform(code, id) {
      if (!id.endsWith('.ts')) return null;
      const edits = [];
      const visit = (node) => {
        const squeeze = node.type === 'TaggedTemplateExpression' && squeezers[node.tag.name];
        if (squeeze) edits.push(...node.quasi.quasis.map(({ start, end }) => [start, end, squeeze]));
        for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
      };
      visit(this.parse(code));
      return edits
        .sort((a, b) => b[0] - a[0])
        .reduce(
          (text, [start, end, squeeze]) =>
            text.slice(0, start) + squeeze(text.slice(start, end)) + text.slice(end),
          code,
        );
    },
  };
}
