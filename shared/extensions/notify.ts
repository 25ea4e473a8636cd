import * as v from '../contract/schemas.js';
import { extensionContract } from '../contract/extension-contract.js';

export type NotificationKind = 'info' | 'success' | 'warning' | 'error';

export interface NotifyOptions {
  /** Default: `info`. */
  kind?: NotificationKind;
  /** Milliseconds, or `Infinity`. By default an error stays until it is dismissed, and others for five seconds. */
  duration?: number;
}

export const notification = v.strictObject({
  id: v.number(),
  text: v.string(),
  kind: v.optional(v.picklist(['info', 'success', 'warning', 'error'])),
  duration: v.optional(v.pipe(v.number(), v.gtValue(0))),
});

/** What `ui.notify` extends the UI with. */
export const notify = extensionContract({
  attribute: 'lt-notify',
  clientRpc: { show: notification, dismiss: v.number() },
});
