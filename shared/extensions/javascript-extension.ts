import { extensionContract } from '../contract/extension-contract.js';
import { scriptMembers } from '../parts/script-members.js';

export const javaScriptExtension = extensionContract({
  attribute: 'lt-javascript-extension',
  ...scriptMembers,
});
