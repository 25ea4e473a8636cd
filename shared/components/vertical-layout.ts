import { componentContract } from '../component-contract.js';
import { layout } from './layout.js';

export const verticalLayout = componentContract({ tag: 'lt-vertical-layout', extends: layout });
