/** Each framework's typings. They are the same for every manifest, as they read the tables in `dom.d.ts`. */

const tables = "import type { Elements, Events, MixinAttributes, Properties } from './dom.js';";

const listeners = `type Listeners<Tag extends keyof Elements> = {
  [Name in keyof Events[Tag] & string as \`on\${Name}\`]?: (
    event: Events[Tag][Name] & { currentTarget: Elements[Tag] },
  ) => unknown;
};`;

const bare = `/** In a template, an attribute with no value has the type \`true\`. */
type Bare<T> = { [Name in keyof T]: '' extends T[Name] ? T[Name] | true : T[Name] };`;

const react = `import type { DetailedHTMLProps, HTMLAttributes } from 'react';
${tables}

${listeners}

type Tags = {
  [Tag in keyof Elements]: Properties[Tag] &
    Listeners<Tag> &
    Omit<DetailedHTMLProps<HTMLAttributes<Elements[Tag]>, Elements[Tag]>, keyof Properties[Tag]>;
};

declare module 'react' {
  interface HTMLAttributes<T> extends MixinAttributes {}
  namespace JSX {
    interface IntrinsicElements extends Tags {}
  }
}
`;

const vue = `import type { HTMLAttributes, PublicProps } from 'vue';
${tables}

${bare}

/** Vue's checker reads each name on a tag in camel case. */
type Camel<Name> = Name extends \`\${infer Head}-\${infer Tail}\` ? \`\${Head}\${Capitalize<Camel<Tail>>}\` : Name & string;

type Listeners<Tag extends keyof Elements> = {
  [Name in keyof Events[Tag] as \`on\${Capitalize<Camel<Name>>}\`]?: (
    event: Events[Tag][Name] & { currentTarget: Elements[Tag] },
  ) => unknown;
};

/** \`v-model\` treats a custom element as a text input. */
type Model<E> = E extends { value: string } ? { modelValue?: string; 'onUpdate:modelValue'?: (value: string) => void } : unknown;

type Props<Tag extends keyof Elements> = Properties[Tag] &
  Listeners<Tag> &
  Model<Elements[Tag]> & { [Name in keyof MixinAttributes as Camel<Name>]: Bare<MixinAttributes>[Name] } & { slot?: string } &
  Omit<HTMLAttributes, keyof Properties[Tag] | keyof Listeners<Tag>> &
  PublicProps;

type Tags = { [Tag in keyof Elements]: new () => Elements[Tag] & { $props: Props<Tag> } };

declare module 'vue' {
  interface HTMLAttributes extends Bare<MixinAttributes> {}
  interface GlobalComponents extends Tags {}
}
`;

const svelte = `import type { HTMLAttributes } from 'svelte/elements';
${tables}

${bare}

${listeners}

type Tags = {
  [Tag in keyof Elements]: Bare<Properties[Tag]> &
    Listeners<Tag> &
    Omit<HTMLAttributes<Elements[Tag]>, keyof Properties[Tag] | keyof Listeners<Tag>>;
};

declare module 'svelte/elements' {
  interface HTMLAttributes<T extends EventTarget> extends Bare<MixinAttributes> {}
  interface SvelteHTMLElements extends Tags {}
}
`;

export const frameworkTypings = { react, vue, svelte };
