import { css } from 'lit';

/** The frame and the controls. They are dark on any page, and take nothing from it or from a theme. */
export const panelStyles = css`
  :host {
    all: initial !important;
    position: fixed !important;
    direction: ltr !important;
  }
  :host > * {
    --surface: #14171f;
    --raised: #1c202b;
    --hover: #262c3a;
    --line: #2e3545;
    --text: #e3e7f0;
    --dim: #9aa4b9;
    --blue: #8ab4ff;
    --violet: #c9a7ff;
    --green: #7fd8a0;
    --amber: #f5c064;
    --red: #ff9c94;
    --mono: 12px/1.6 ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace;
    position: fixed;
    color: var(--text);
    color-scheme: dark;
    font:
      13px/1.4 Inter,
      system-ui,
      sans-serif;
  }
  * {
    box-sizing: border-box;
    scrollbar-color: var(--line) transparent;
  }
  :focus-visible {
    outline: 2px solid var(--blue);
    outline-offset: -2px;
  }
  svg {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  section,
  .pill {
    border: 1px solid var(--line);
    background: var(--surface);
    box-shadow: 0 8px 40px #0006;
  }
  section {
    display: flex;
    flex-direction: column;
    inset: auto 10px 10px;
    max-height: calc(100% - 20px);
    overflow: hidden;
    border-radius: 12px;
    container-type: inline-size;
  }
  #grip {
    position: absolute;
    inset: 0 0 auto;
    height: 6px;
    cursor: ns-resize;
    touch-action: none;
  }
  #bar,
  #switches,
  [role='tablist'],
  .brand,
  .status,
  label,
  button {
    display: flex;
    gap: 6px;
    align-items: center;
  }
  #bar {
    padding: 6px 8px 6px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--raised);
    user-select: none;
  }
  .brand {
    margin-right: 8px;
    font-weight: 600;
  }
  .brand svg,
  .pill svg {
    color: var(--blue);
  }
  #switches {
    gap: 14px;
    margin-left: auto;
    color: var(--dim);
  }
  [role='tablist'] {
    gap: 2px;
  }
  [role='tabpanel'] {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  :where(section) :is(button, select, input) {
    color: var(--dim);
    font: inherit;
  }
  button,
  select,
  input {
    height: 28px;
    padding: 0 10px;
    border: 0;
    border-radius: 7px;
    background: none;
  }
  section select,
  section input {
    padding: 0 6px;
    border: 1px solid var(--line);
    background: var(--surface);
    color: var(--text);
  }
  button {
    cursor: pointer;
  }
  section button:hover,
  section [role='tab'][aria-selected='true'] {
    background: var(--hover);
    color: var(--text);
  }
  section [aria-pressed='true']:is(*, :hover) {
    background: var(--blue);
    color: var(--surface);
  }
  .square {
    padding: 0 6px;
  }
  .pill {
    inset: auto 12px 12px auto;
    gap: 8px;
    height: 36px;
    padding: 0 14px;
    border-radius: 18px;
  }
  [role='switch'] {
    padding: 0 6px;
  }
  [role='switch']::after {
    content: '';
    width: 28px;
    height: 16px;
    border-radius: 8px;
    background: radial-gradient(circle, var(--text) 5.5px, transparent 6px) left / 16px no-repeat #566079;
    transition: background-position 0.12s;
    forced-color-adjust: none;
  }
  [role='switch'][aria-checked='true']::after {
    background-color: #b9770e;
    background-position: right;
  }
  .status {
    color: var(--amber);
  }
  .status::before {
    content: '';
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: currentColor;
  }
  .status.live {
    color: var(--green);
  }
  .status.failed {
    color: var(--red);
  }
  .count {
    min-width: 18px;
    padding: 0 5px;
    border-radius: 9px;
    background: var(--red);
    color: var(--surface);
    font-size: 11px;
    font-weight: 700;
    line-height: 18px;
  }
  #highlight {
    outline: 1.5px solid #3b82f6;
    background: #3b82f62b;
    pointer-events: none;
  }
  #highlight span {
    position: absolute;
    bottom: calc(100% + 5px);
    padding: 1px 7px;
    border-radius: 5px;
    background: var(--surface);
    font: var(--mono);
    white-space: nowrap;
  }
  #highlight .below {
    top: min(100% + 5px, 50vh);
    bottom: auto;
  }
  #highlight b {
    color: var(--blue);
    font-weight: inherit;
  }
  @container (width < 760px) {
    #bar {
      flex-wrap: wrap;
      gap: 2px;
      padding-left: 8px;
    }
    .brand {
      display: none;
    }
    [role='tablist'] {
      flex: auto;
    }
    [role='tab'] {
      padding: 0 7px;
    }
    #switches {
      flex: 100%;
      flex-wrap: wrap;
      order: 1;
      justify-content: space-between;
      gap: 2px 14px;
      padding: 2px 0 0 8px;
    }
  }
`;
