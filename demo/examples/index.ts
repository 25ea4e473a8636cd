import type { Ui } from 'liitin/server';
import { expose as bootstrapButton } from './bootstrap-button/server.js';
import { expose as bootstrapTooltip } from './bootstrap-tooltip/server.js';
import { expose as calendar } from './calendar/server.js';
import { expose as extensions } from './extensions/server.js';
import { expose as linkPreview } from './link-preview/server.js';
import { expose as youtube } from './youtube/server.js';

/** Each example exposes its components, under names that start with its own. */
export const examples: ((ui: Ui) => void)[] = [
  bootstrapButton,
  bootstrapTooltip,
  calendar,
  extensions,
  linkPreview,
  youtube,
];
