import { css } from 'lit';

export const sourceStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border: 1px solid #262f42;
    border-radius: 0.75rem;
    background: #111726;
    color: #dbe2f0;
    color-scheme: dark;
    font: 0.75rem/1.65 var(--mono);
  }
  [role='radiogroup'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0.125rem;
    padding: 0.4rem 0.5rem;
    border-block-end: 1px solid #262f42;
  }
  label {
    position: relative;
    padding: 0.2rem 0.55rem;
    border-radius: 0.375rem;
    color: #9aa7bf;
  }
  label:hover {
    color: #fff;
  }
  label:has(:checked) {
    outline: 1px solid transparent;
    background: #28334b;
    color: #fff;
  }
  label:has(:focus-visible),
  pre:focus-visible {
    outline: 2px solid #8ab4ff;
    outline-offset: -2px;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  pre {
    flex: 1 1 0;
    margin: 0;
    padding: 0.875rem 0.75rem 0.875rem 0;
    overflow: auto;
    scrollbar-width: thin;
  }
  pre,
  code {
    font: inherit;
  }
  code {
    position: relative;
    display: block;
    padding-inline-start: calc(6ch + var(--hang));
    text-indent: calc(-1 * var(--hang));
    white-space: pre-wrap;
    overflow-wrap: anywhere;
    counter-increment: line;
  }
  code::before {
    content: counter(line) / '';
    position: absolute;
    inset-inline-start: 0;
    width: 4ch;
    color: #56627c;
    text-align: end;
    text-indent: 0;
  }
  #path {
    padding: 0.4rem 1.05rem;
    border-block-start: 1px solid #262f42;
    color: #9aa7bf;
    overflow-wrap: anywhere;
  }

  .hljs-comment,
  .hljs-meta {
    color: #8794ad;
  }
  .hljs-keyword,
  .hljs-name,
  .hljs-selector-tag {
    color: #c9a7ff;
  }
  .hljs-string,
  .hljs-regexp {
    color: #9be0b4;
  }
  .hljs-number,
  .hljs-literal,
  .hljs-variable {
    color: #ffbd8a;
  }
  .hljs-title,
  .hljs-built_in,
  .hljs-attribute,
  .hljs-tag .hljs-attr {
    color: #8ab4ff;
  }
  .hljs-title.class_,
  .hljs-selector-class,
  .hljs-selector-attr {
    color: #7fdbe8;
  }
  .hljs-subst {
    color: #dbe2f0;
  }
`;
