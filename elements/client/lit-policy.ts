/**
 * The copy of Lit in `client.js` is Liitin's own, and a page's `trusted-types` should need only that name. So
 * this runs just before Lit does, and answers its one request for a policy with Liitin's.
 */

import { policy } from '../page/trusted-types.js';

const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy?: () => unknown } };

if (trustedTypes) {
  const [own, previous] = [policy(), Object.getOwnPropertyDescriptor(trustedTypes, 'createPolicy')];
  trustedTypes.createPolicy = () => {
    delete trustedTypes.createPolicy;
    // A polyfill has it on the object itself.
    if (previous) Object.defineProperty(trustedTypes, 'createPolicy', previous);
    return own;
  };
}
