import { componentContract } from '../component-contract.js';

export const composite = componentContract({ tag: 'lt-composite' });
