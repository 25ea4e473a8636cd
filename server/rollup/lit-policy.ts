import type { Plugin } from 'rollup';
import { ownModule } from './own-files.js';

const MODULES = ownModule('elements/client/lit-policy');

/** Keeps the module that gives Lit its Trusted Types policy. Only this preset imports it, so `sideEffects` omits it. */
export function keepLitPolicy(): Plugin {
  return {
    name: 'liitin:lit-policy',
    transform: (_code, id) => (MODULES.includes(id) ? { moduleSideEffects: true } : null),
  };
}
