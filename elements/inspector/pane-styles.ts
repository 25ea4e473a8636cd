import { css } from 'lit';

/** What is inside the three tabs. */
export const paneStyles = css`
  .scroller {
    flex: 1;
    min-width: 0;
    min-height: 0;
    overflow: auto;
    overscroll-behavior: contain;
    font: var(--mono);
  }
  /* It starts at its end, and stays there as it grows. */
  .to-end {
    display: flex;
    flex-direction: column-reverse;
  }
  .tools {
    display: flex;
    gap: 6px;
    align-items: center;
    padding: 6px 14px 6px 8px;
    border-bottom: 1px solid var(--line);
  }
  .tools input {
    flex: 0 1 220px;
    min-width: 60px;
  }
  .totals {
    margin-left: auto;
    font-size: 12px;
  }
  .empty {
    margin: auto;
  }
  ::placeholder,
  .empty,
  .totals,
  .time,
  .gist,
  .dim,
  .note {
    color: var(--dim);
  }
  .chip {
    flex: none;
    padding: 0 6px;
    border-radius: 5px;
    background: var(--line);
    font-size: 11px;
    line-height: 17px;
  }
  .tag {
    color: var(--blue);
  }
  .extension {
    color: var(--violet);
  }

  .split {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .rows {
    position: relative;
  }
  [role='treeitem'] {
    position: absolute;
    display: flex;
    gap: 6px;
    align-items: center;
    width: 100%;
    padding: 0 8px 0 calc(8px + var(--depth) * 16px);
    white-space: nowrap;
    cursor: default;
  }
  [role='treeitem']:hover {
    background: var(--raised);
  }
  [role='treeitem'][aria-selected='true'] {
    background: #1d2a45;
    box-shadow: inset 2px 0 var(--blue);
  }
  [role='tree']:focus-visible {
    outline: none;
  }
  [role='tree']:focus-visible [aria-selected='true'] {
    outline: 1px solid var(--blue);
    outline-offset: -1px;
  }
  .twisty {
    display: flex;
    margin-right: -3px;
    color: var(--dim);
    visibility: hidden;
  }
  [aria-expanded] > .twisty {
    visibility: visible;
  }
  [aria-expanded='false'] > .twisty {
    rotate: -90deg;
  }
  .name {
    background: #1b3529;
    color: var(--green);
  }
  .gist {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .state {
    padding: 8px 16px 12px;
    border-left: 1px solid var(--line);
  }
  .group,
  th {
    color: var(--dim);
    font:
      600 10.5px/1.4 Inter,
      system-ui,
      sans-serif;
    letter-spacing: 0.06em;
    text-transform: uppercase;
  }
  .group {
    margin: 12px 0 3px;
  }
  dl {
    display: grid;
    grid-template-columns: minmax(110px, auto) minmax(0, 1fr);
    gap: 1px 14px;
    margin: 0;
  }
  dd {
    grid-column: 2;
    margin: 0;
  }
  .draft .chip {
    color: var(--amber);
  }
  .value,
  .stack div {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .value.string {
    color: var(--green);
  }
  .value:is(.number, .bigint, .boolean) {
    color: var(--amber);
  }
  [aria-label='Defaults'],
  [aria-label='Defaults'] .value.value {
    color: var(--dim);
  }

  .messages {
    flex: none;
    width: 100%;
    margin-bottom: auto;
    border-spacing: 0;
    table-layout: fixed;
  }
  th,
  td {
    padding: 3px 14px;
    border-bottom: 1px solid var(--hover);
    text-align: left;
    vertical-align: top;
    white-space: nowrap;
  }
  th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-block: 6px;
    background: var(--surface);
  }
  th.time {
    width: 112px;
  }
  th.number,
  td.number {
    width: 92px;
    padding-left: 0;
    text-align: right;
  }
  tbody tr:hover {
    background: var(--raised);
  }
  .lines {
    position: relative;
    padding-inline: 34px 26px;
  }
  .lines > svg {
    position: absolute;
    top: 6px;
    left: 12px;
    width: 13px;
    height: 13px;
  }
  .lines div {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .opened .lines div {
    overflow-wrap: anywhere;
    white-space: normal;
  }
  .lines b {
    display: inline-block;
    min-width: 9ch;
    font-weight: inherit;
  }
  .up :is(b, td > svg) {
    color: var(--green);
  }
  .down :is(b, td > svg) {
    color: var(--blue);
  }
  .lines b.error {
    color: var(--red);
  }
  .more {
    position: absolute;
    inset: 0 0 auto auto;
    height: 24px;
    padding: 0 4px;
  }
  .opened .more {
    rotate: 180deg;
  }

  .failure {
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
    box-shadow: inset 2px 0 var(--red);
  }
  .headline {
    display: flex;
    gap: 8px;
    align-items: baseline;
  }
  .headline strong {
    color: var(--red);
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .headline .time {
    margin-left: auto;
  }
  .failure p,
  .stack:has(div) {
    margin: 4px 0 0;
  }

  @container (width < 760px) {
    .split {
      flex-direction: column;
    }
    .state {
      border-top: 1px solid var(--line);
      border-left: 0;
    }
    .time,
    .render {
      display: none;
    }
    th.number {
      width: 64px;
      padding-right: 8px;
      white-space: normal;
    }
    .lines b {
      min-width: 0;
    }
  }
`;
