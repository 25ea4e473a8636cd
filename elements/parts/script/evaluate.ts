import { policy } from '../../page/trusted-types.js';

/**
 * Runs source in the global scope, under Liitin's Trusted Types policy. It checks nothing, so it is only for
 * what the application itself wrote. It throws unless the page's Content Security Policy allows `'unsafe-eval'`.
 */
export function evaluateScript(source: string): unknown {
  return globalThis.eval(policy().createScript(source));
}
