import * as v from '../contract/schemas.js';
import { extensionContract } from '../contract/extension-contract.js';

/** The UI extension behind `ui.executeJavaScript`. */
export const executeJavaScript = extensionContract({
  attribute: 'lt-execute-javascript',
  clientRpc: { execute: { input: v.tuple([v.string(), v.array(v.unknown())]), output: v.unknown() } },
});
