import { componentContract } from '../component-contract.js';
import { scriptMembers } from '../javascript/script-members.js';

export const javaScriptComponent = componentContract({ tag: 'lt-javascript', ...scriptMembers });
