import { html, nothing, type TemplateResult } from 'lit';

/** Line drawings on a grid of 16 by 16. */
const paths = {
  logo: 'M5.5 2v3m5-3v3M3.5 5h9v2.5a4.5 4.5 0 01-9 0zM8 12v2.5',
  pick: 'M13.5 6V3.5a1 1 0 00-1-1h-9a1 1 0 00-1 1v9a1 1 0 001 1H6M7.5 7.5l2.3 7 1.3-3.4 3.4-1.3z',
  fold: 'M4 6l4 4 4-4',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
};

/** With no `label` it is decoration. */
export function icon(name: keyof typeof paths, label?: string): TemplateResult {
  return html`<svg viewBox="0 0 16 16" role=${label ? 'img' : 'none'} aria-label=${label ?? nothing}>
    <path d=${paths[name]} />
  </svg>`;
}
