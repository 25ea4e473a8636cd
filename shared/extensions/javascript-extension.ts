import { extensionContract } from '../extension-contract.js';
import { scriptMembers } from '../javascript/script-members.js';

export const javaScriptExtension = extensionContract({
  attribute: 'lt-javascript-extension',
  ...scriptMembers,
});
