import type { App, Ui } from 'liitin/server';
import { expose as addressField } from '../examples/address-field/server.js';
import { expose as badge } from '../examples/badge/server.js';
import { expose as bootstrapButton } from '../examples/bootstrap-button/server.js';
import { expose as bootstrapTooltip } from '../examples/bootstrap-tooltip/server.js';
import { expose as calendar } from '../examples/calendar/server.js';
import { expose as chat } from '../examples/chat/server.js';
import { expose as counter } from '../examples/counter/server.js';
import { expose as customers } from '../examples/customers/server.js';
import { expose as extensions } from '../examples/extensions/server.js';
import { expose as greeting } from '../examples/greeting/server.js';
import { expose as linkPreview } from '../examples/link-preview/server.js';
import { expose as picker } from '../examples/picker/server.js';
import { expose as poll } from '../examples/poll/server.js';
import { expose as themes } from '../examples/themes/server.js';
import { expose as youtube } from '../examples/youtube/server.js';
import type { Entry, Group } from './contract.js';

export interface Example extends Entry {
  /** Exposes its components, under names that no other example has. */
  expose(ui: Ui, app: App): void;
  /** A folder of demo/ that has more of its source. */
  moreSource?: string;
}

/** The examples, by the five ways to extend Liitin. The gallery opens on the first. */
export const groups: Group<Example>[] = [
  {
    title: 'Compose',
    entries: [
      {
        name: 'customers',
        title: 'Customer editor',
        summary:
          'A million rows, a validated form, a photo upload, a CSV download and four themes, with no browser code.',
        wide: true,
        expose: customers,
      },
      {
        name: 'greeting',
        title: 'Greeting',
        summary: 'The page is plain HTML. Each of its tags is driven by a component on the server.',
        expose: greeting,
      },
      {
        name: 'counter',
        title: 'Counter',
        summary: 'A component of your own: a contract, a server class and an element, with calls both ways.',
        expose: counter,
      },
      {
        name: 'address-field',
        title: 'Address field',
        summary: 'Four fields made one, with one value, in any layout.',
        expose: addressField,
      },
      {
        name: 'picker',
        title: 'Picker',
        summary: 'An element made of a text box and a button, with default styles of its own.',
        expose: picker,
      },
      {
        name: 'poll',
        title: 'Live poll',
        summary: 'One value that every tab binds to. It is in memory, or in Redis when REDIS_URL is set.',
        twice: true,
        expose: poll,
      },
      {
        name: 'chat',
        title: 'Chat',
        summary: 'A shared history, a topic that says who is typing, and a draft that survives a reload.',
        twice: true,
        expose: chat,
      },
    ],
  },
  {
    title: 'Wrap an element',
    entries: [
      {
        name: 'bootstrap-button',
        title: 'Bootstrap button',
        summary: 'A native button in Bootstrap’s styles, wrapped by a contract alone.',
        expose: bootstrapButton,
      },
      {
        name: 'youtube',
        title: 'YouTube player',
        summary: 'A connector around lite-youtube-embed. The server says which movie it shows.',
        expose: youtube,
      },
      {
        name: 'calendar',
        title: 'Calendar',
        summary: 'A connector around FullCalendar. The diary is on the server, and has no last page.',
        wide: true,
        expose: calendar,
      },
    ],
  },
  {
    title: 'Extend',
    entries: [
      {
        name: 'badge',
        title: 'Badge',
        summary: 'An extension of your own, which works on any element, with or without a server.',
        expose: badge,
      },
      {
        name: 'extensions',
        title: 'Built-in extensions',
        summary: 'An attribute adds behaviour to an element that is already there.',
        expose: extensions,
      },
    ],
  },
  {
    title: 'Wrap a script',
    entries: [
      {
        name: 'link-preview',
        title: 'Link with a preview',
        summary: 'PowerTip, a jQuery plugin, under the server’s control.',
        expose: linkPreview,
      },
      {
        name: 'bootstrap-tooltip',
        title: 'Bootstrap tooltip',
        summary: 'Bootstrap’s own script, put on a component by a JavaScript extension.',
        expose: bootstrapTooltip,
      },
    ],
  },
  {
    title: 'Theme',
    entries: [
      {
        name: 'themes',
        title: 'Four themes',
        summary:
          'Three are built in. Harbor is a folder of Sass, an image and a template, on top of one of them.',
        moreSource: 'themes/harbor',
        wide: true,
        expose: themes,
      },
    ],
  },
];

export const examples = groups.flatMap(({ entries }) => entries);
