/** A manifest does not say which properties the user changes. This infers it from the names of events. */

import { camelCase } from './syntax.js';

interface Convention {
  /** It applies if the element has the first. The others change along with that. */
  properties: string[];
  /** Matches an event's name, less the library's prefix. */
  events: RegExp;
}

/** In order: a checkbox has a `value` too, which is not the user's. */
const fields: Convention[] = [
  { properties: ['checked', 'indeterminate'], events: /^(input|change|checked-changed)$/ },
  { properties: ['value', 'minValue', 'maxValue'], events: /^(input|change|value-changed)$/ },
];

const others: Convention[] = [
  { properties: ['open'], events: /^(after-)?(show|hide|open(ed)?|closed?|toggle)$/ },
  { properties: ['expanded'], events: /^(after-)?(expand|collapse|toggle)$/ },
  { properties: ['selected'], events: /^(input|change)$/ },
  { properties: ['position'], events: /^(change|reposition)$/ },
  { properties: ['active'], events: /^(tab-show|step-change)$/ },
  { properties: ['page'], events: /^page-change$/ },
];

export interface Editing {
  properties: string[];
  /** The events after which to read them. */
  events: string[];
}

export function inferEditing(tag: string, properties: string[], events: string[]): Editing {
  const prefix = tag.slice(0, tag.indexOf('-') + 1);
  const bare = (event: string): string => (event.startsWith(prefix) ? event.slice(prefix.length) : event);

  const apply = (convention: Convention): Editing[] => {
    const matching = events.filter((event) => convention.events.test(bare(event)));
    if (!matching.length || !properties.includes(convention.properties[0]!)) return [];
    // Where there are both `hide` and `after-hide`, the first can be cancelled, and nothing has changed yet.
    const settled = matching.filter((event) => bare(event).startsWith('after-'));
    const present = convention.properties.filter((property) => properties.includes(property));
    return [{ properties: present, events: settled.length ? settled : matching }];
  };

  // Each editable key fires `change`, so a field has no others: opening a select is no change.
  const [field] = fields.flatMap(apply);
  if (field) return field;

  const notified = events.flatMap((event): Editing[] => {
    const property = camelCase(/^(.+)-changed$/.exec(event)?.[1] ?? '');
    return properties.includes(property) ? [{ properties: [property], events: [event] }] : [];
  });
  const found = [...others.flatMap(apply), ...notified];
  return {
    properties: [...new Set(found.flatMap(({ properties }) => properties))],
    events: [...new Set(found.flatMap(({ events }) => events))],
  };
}
