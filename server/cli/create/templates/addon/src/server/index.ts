export { Badge } from './badge.js';
export { Counter } from './counter.js';
