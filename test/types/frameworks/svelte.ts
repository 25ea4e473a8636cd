import 'liitin/types/svelte';
import type { SvelteHTMLElements as Tags } from 'svelte/elements';

({
  value: 'a',
  'read-only': true,
  oninput: (event) => event.currentTarget.value,
}) satisfies Tags['lt-text-field'];
({ 'lt-reset-button': true, 'lt-connect': 'name' }) satisfies Tags['input'];
// @ts-expect-error: no such property
({ txet: 'a' }) satisfies Tags['lt-label'];
// @ts-expect-error: the attribute would be there, and so true
({ 'read-only': false }) satisfies Tags['lt-text-field'];
// @ts-expect-error: no such placement
({ 'lt-tooltip-placement': 'middle' }) satisfies Tags['a'];
