import { extensionContract } from 'liitin/shared';

/** An extension adds behaviour to any element, by an attribute: `<a my-badge="New">`. */
export const badge = extensionContract({ attribute: 'my-badge', primary: 'text', state: { text: '' } });
