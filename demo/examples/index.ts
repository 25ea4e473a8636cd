import type { Ui } from 'liitin/server';

/** Each example exposes its components, under names that start with its own. */
export const examples: ((ui: Ui) => void)[] = [];
