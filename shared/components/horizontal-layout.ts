import { componentContract } from '../contract/component-contract.js';
import { layout } from '../parts/layout.js';

export const horizontalLayout = componentContract({ tag: 'lt-horizontal-layout', extends: layout });
