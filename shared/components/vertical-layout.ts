import { componentContract } from '../contract/component-contract.js';
import { layout } from '../parts/layout.js';

export const verticalLayout = componentContract({ tag: 'lt-vertical-layout', extends: layout });
