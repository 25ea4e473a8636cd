import { extensionContract } from 'liitin/shared';

export const badge = extensionContract({
  attribute: 'demo-badge',
  primary: 'text',
  state: { text: '' },
});
