import { componentContract, prop } from 'liitin/shared';

export interface Entry {
  /** Its folder in demo/examples, its page in demo/public/examples, and its address in the gallery. */
  name: string;
  title: string;
  summary: string;
  /** Whether it is shown twice, as two tabs would show it. */
  twice?: boolean;
  /** Whether it takes more room than its source. */
  wide?: boolean;
}

export interface Group<E = Entry> {
  title: string;
  entries: E[];
}

export interface Line {
  /** How many spaces it begins with. */
  indent: number;
  /** Its text, escaped and highlighted. */
  markup: string;
}

export interface SourceFile {
  /** From the repository's root. */
  path: string;
  lines: Line[];
}

export const gallery = componentContract({ tag: 'demo-gallery', state: { groups: prop<Group[]>([]) } });

export const source = componentContract({ tag: 'demo-source', state: { files: prop<SourceFile[]>([]) } });
