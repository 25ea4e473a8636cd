import { choicesOf, contentsOf, type Attribute, type Manifest } from './schema.js';

/** [Custom data](https://github.com/microsoft/vscode-custom-data) for VS Code's HTML language service. */
export function editorData(manifest: Manifest): object {
  const { elements, mixins } = contentsOf(manifest);
  return {
    version: 1.1,
    tags: elements.map(({ tagName, description, attributes }) => ({
      name: tagName,
      description: markdown(description),
      attributes: attributes.map(toCompletion),
    })),
    globalAttributes: mixins.flatMap(({ description, attributes: [own, ...others] }) =>
      [{ ...own!, description }, ...others].map(toCompletion),
    ),
  };
}

function toCompletion(attribute: Attribute): object {
  return {
    name: attribute.name,
    description: markdown(attribute.description),
    values: choicesOf(attribute)?.map((name) => ({ name })),
    // The set for an attribute that takes no value.
    valueSet: attribute.type?.text === 'boolean' ? 'v' : undefined,
  };
}

function markdown(value: string | undefined): object | undefined {
  return value ? { kind: 'markdown', value } : undefined;
}
