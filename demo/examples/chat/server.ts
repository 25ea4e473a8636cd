import { randomInt } from 'node:crypto';
import {
  Button,
  Component,
  HorizontalLayout,
  Label,
  TextField,
  VerticalLayout,
  type App,
  type Ui,
} from 'liitin/server';
import { messageLog, type Message } from './contract.js';

const KEPT_MESSAGES = 50;
const MAX_LENGTH = 500;
const TYPING_MS = 3000;

class MessageLog extends Component(messageLog) {}

async function createChat(ui: Ui, app: App): Promise<VerticalLayout> {
  const history = await app.shared<Message[]>('chat', []);
  const typing = app.topic<{ author: string; isTyping: boolean }>('chat-typing');
  // This tab's own. A reload keeps its name and its unsent text.
  const tab = await ui.persistent('chat', { author: `Guest ${randomInt(1000, 10_000)}`, draft: '' });
  const { author, draft } = tab.value;

  const log = new MessageLog({ reader: author });
  log.bind('messages', () => history.value);

  const status = new Label({ classNames: ['typing'] });
  let silence: NodeJS.Timeout | undefined;
  typing.subscribe(status, (event) => {
    if (event.author === author) return;
    status.text = event.isTyping ? `${event.author} is typing…` : '';
    clearTimeout(silence);
    silence = setTimeout(() => (status.text = ''), TYPING_MS);
  });

  const field = new TextField({ caption: `Message as ${author}`, value: draft });
  field.on('change', ({ value }) => {
    field.errorMessage = value.length > MAX_LENGTH ? `Use ${MAX_LENGTH} characters at most.` : '';
    return Promise.all([
      tab.set({ author, draft: value.slice(0, MAX_LENGTH) }),
      typing.publish({ author, isTyping: value !== '' }),
    ]);
  });

  const send = async (): Promise<void> => {
    const text = field.value.trim();
    if (!text || field.value.length > MAX_LENGTH) return;
    field.value = '';
    try {
      await history.update((all) => [...all, { author, text }].slice(-KEPT_MESSAGES));
    } catch (error) {
      field.value ||= text;
      field.errorMessage = 'It may not have been sent.';
      throw error;
    }
  };
  const button = new Button({ caption: 'Send', variant: 'primary' });
  button.on('click', send);
  field.on('enter', send);

  const composer = new HorizontalLayout({ align: 'end' }).add(field, button);
  return new VerticalLayout({ align: 'stretch', spacing: false, classNames: ['chat'] }).add(
    log,
    status,
    composer,
  );
}

export function expose(ui: Ui, app: App): void {
  ui.expose('chat', () => createChat(ui, app));
}
