import type { Plugin } from 'rollup';
import { ownFile } from './own-files.js';

const MODULES = ['js', 'ts'].map((extension) => ownFile(`elements/client/lit-policy.${extension}`));

/** Keeps the module that gives Lit its Trusted Types policy. Only this preset imports it, so `sideEffects` omits it. */
export function keepLitPolicy(): Plugin {
  return {
    name: 'liitin:lit-policy',
    transform: (_code, id) => (MODULES.includes(id) ? { moduleSideEffects: true } : null),
  };
}
