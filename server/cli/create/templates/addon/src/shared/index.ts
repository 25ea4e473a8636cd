export { badge } from './badge.js';
export { counter } from './counter.js';
