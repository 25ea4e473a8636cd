import { css, html, nothing, type TemplateResult } from 'lit';
import { accentColor, dividerColor } from '../themes/tokens.js';

/** Styles for {@link renderProgress}. */
export const progressStyles = css`
  [part~='track'] {
    height: 0.4em;
    overflow: hidden;
    border-radius: 0.2em;
    background: ${dividerColor};
    /* A printer would leave backgrounds out, and there is nothing else. */
    print-color-adjust: exact;
  }
  [part~='bar'] {
    position: relative;
    height: 100%;
    border-radius: inherit;
    background: ${accentColor};
    transition: width 0.2s;
  }
  [part~='track']:not([aria-valuenow]) [part~='bar'] {
    inset-inline-start: 32.5%;
    width: 35%;
    animation: sweep 1.4s ease-in-out infinite;
    transition: none;
  }
  @keyframes sweep {
    from {
      inset-inline-start: -35%;
    }
    to {
      inset-inline-start: 100%;
    }
  }
  @media (prefers-reduced-motion) {
    [part~='bar'] {
      animation: none !important;
      transition: none;
    }
  }
  @media (forced-colors: active) {
    [part~='track'] {
      outline: 1px solid;
    }
    [part~='bar'] {
      background: Highlight;
    }
  }
`;

/** A progress bar. If `fraction` is `NaN`, it shows only that something is under way. */
export function renderProgress(label: string, fraction: number): TemplateResult {
  const percent = Math.min(Math.max(fraction, 0), 1) * 100;
  const known = !Number.isNaN(percent);
  // The width is set as a property, which a strict style-src allows.
  return html`<div
    part="track"
    role="progressbar"
    aria-label=${label}
    aria-describedby="description error"
    aria-valuenow=${known ? Math.round(percent) : nothing}
  >
    <div part="bar" .style=${known ? `width: ${percent}%` : ''}></div>
  </div>`;
}
