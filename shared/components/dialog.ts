import * as v from 'valibot';
import { componentContract } from '../component-contract.js';

export const dialog = componentContract({
  tag: 'lt-dialog',
  state: { open: false },
  editable: { open: v.boolean() },
});
