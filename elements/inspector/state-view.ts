import { html, nothing, type TemplateResult } from 'lit';
import type { RemoteNode } from '../../shared/client/remote-node.js';
import { formatValue } from './format.js';

const structure = { '#key': 'key', '#slot': 'slot', '#on': 'listens to' } as const;

/** A component's state: what the server has set, with any input that is ahead of it, and then the defaults. */
export function renderState(node: RemoteNode): TemplateResult {
  const { state, editor, type } = node;
  const drafted = [...(editor?.drafts.keys() ?? [])].filter((key) => editor!.shown(key));
  const set = [...new Set([...Object.keys(state), ...drafted])].filter((key) => key[0] !== '#');
  const defaults = Object.keys(type.defaults).filter((key) => !set.includes(key));
  const place = Object.entries(structure).filter(([key]) => state[key] !== undefined);

  const renderKey = (key: string): TemplateResult => {
    const draft = editor?.shown(key);
    const fate = draft?.error ? 'refused' : draft?.waitsFor ? 'not sent' : 'on its way';
    return html`<dt>${key}</dt>
      <dd>${renderValue(node.value(key))}</dd>
      ${draft ? html`<dd class="draft">${renderValue(draft.value)} <span class="chip">${fate}</span></dd>` : nothing}`;
  };
  const renderPlace = ([key, label]: [string, string]): TemplateResult =>
    html`<dt>${label}</dt>
      <dd>${renderValue(state[key])}</dd>`;

  return html`<div class="subject">
      <span class=${node.isExtension ? 'extension' : 'tag'}>${node.subject}</span>
      <span class="dim">#${node.id}</span>
    </div>
    ${renderGroup('State', set.map(renderKey))} ${renderGroup('On the server', place.map(renderPlace))}
    ${renderGroup('Defaults', defaults.map(renderKey))}`;
}

function renderGroup(title: string, entries: TemplateResult[]): TemplateResult | typeof nothing {
  if (!entries.length) return nothing;
  return html`<div class="group">${title}</div>
    <dl aria-label=${title}>${entries}</dl>`;
}

function renderValue(value: unknown): TemplateResult {
  return html`<span class="value ${typeof value}">${formatValue(value, '')}</span>`;
}
