import { componentContract } from '../component-contract.js';
import { layout } from './layout.js';

export const horizontalLayout = componentContract({ tag: 'lt-horizontal-layout', extends: layout });
