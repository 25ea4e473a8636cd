import { componentContract } from '../contract/component-contract.js';

export const composite = componentContract({ tag: 'lt-composite' });
