import { componentContract } from '../contract/component-contract.js';
import { scriptMembers } from '../parts/script-members.js';

export const javaScriptComponent = componentContract({ tag: 'lt-javascript', ...scriptMembers });
