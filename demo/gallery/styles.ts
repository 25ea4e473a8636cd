import { css } from 'lit';

export const galleryStyles = css`
  :host {
    --mono: ui-monospace, 'SF Mono', 'Cascadia Mono', Menlo, 'DejaVu Sans Mono', monospace;
    display: grid;
    grid-template-columns: 13.5rem minmax(0, 1fr);
    height: 100dvh;
  }
  h1,
  p,
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  a {
    color: inherit;
    text-decoration: none;
  }
  a:focus-visible {
    outline: 2px solid var(--lt-accent-color);
    outline-offset: -2px;
  }

  header {
    padding: 1.25rem 0.75rem;
    overflow: auto;
    border-inline-end: 1px solid var(--lt-divider-color);
    background: var(--lt-surface-color);
  }
  nav {
    display: grid;
    gap: 1.1rem;
    margin-block-start: 1.4rem;
    font-size: 0.875rem;
  }
  nav :is(p, a) {
    display: block;
    padding: 0.25rem 0.625rem;
    border-radius: 0.375rem;
    white-space: nowrap;
  }
  nav p {
    color: var(--lt-muted-color);
    font-size: 0.6875rem;
    font-weight: 600;
    letter-spacing: 0.07em;
    text-transform: uppercase;
  }
  nav a:hover {
    background: var(--lt-tint-color);
  }
  nav a[aria-current] {
    background: var(--lt-selection-color);
    color: var(--lt-accent-color);
    font-weight: 600;
  }

  main {
    display: flex;
    flex-direction: column;
    gap: 1rem;
    padding: 1.1rem 1.5rem 1.5rem;
    overflow: auto;
  }
  h1 {
    font-size: 1.5rem;
    letter-spacing: -0.025em;
  }
  hgroup p {
    color: var(--lt-muted-color);
    font-size: 0.9375rem;
  }
  .panes {
    display: grid;
    flex: auto;
    grid-template-columns: minmax(0, 4fr) minmax(0, 5fr);
    gap: 1rem;
  }
  .wide {
    grid-template-columns: minmax(0, 5fr) minmax(0, 3fr);
  }
  .pages {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1rem;
  }
  .window {
    display: flex;
    flex-direction: column;
    min-height: 20rem;
    overflow: hidden;
    border: 1px solid var(--lt-divider-color);
    border-radius: 0.75rem;
    box-shadow: 0 0.5rem 1.5rem -0.75rem #10182830;
  }
  .bar {
    display: flex;
    gap: 0.625rem;
    align-items: center;
    padding: 0.55rem 0.875rem;
    border-block-end: 1px solid var(--lt-divider-color);
    background: var(--lt-surface-color);
    font-size: 0.75rem;
    font-weight: 500;
    white-space: nowrap;
  }
  .badge {
    padding: 0.1rem 0.5rem;
    border-radius: 1rem;
    background: color-mix(in srgb, currentColor 11%, transparent);
    color: var(--lt-success-color);
  }
  .address {
    flex: auto;
    overflow: hidden;
    color: var(--lt-muted-color);
    font-family: var(--mono);
    text-overflow: ellipsis;
  }
  .bar a {
    color: var(--lt-accent-color);
  }
  iframe {
    flex: auto;
    width: 100%;
    border: 0;
  }

  @media (width < 70rem) {
    .panes {
      grid-template-columns: minmax(0, 1fr);
      grid-template-rows: minmax(40rem, auto) 34rem;
    }
  }
  @media (width < 48rem) {
    :host {
      display: block;
      height: auto;
    }
    header {
      padding: 0.875rem 0 0;
      border-inline-end: 0;
      border-block-end: 1px solid var(--lt-divider-color);
    }
    nav {
      grid-auto-flow: column;
      margin-block-start: 0.625rem;
      padding: 0 0.375rem 0.625rem;
      overflow: auto;
    }
    ul {
      display: flex;
    }
    main {
      padding: 1rem 0.5rem;
    }
    hgroup {
      padding-inline: 0.5rem;
    }
  }
`;
