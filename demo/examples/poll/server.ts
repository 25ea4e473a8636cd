import { randomUUID } from 'node:crypto';
import {
  Button,
  computed,
  HorizontalLayout,
  Label,
  ProgressBar,
  VerticalLayout,
  type App,
  type Ui,
} from 'liitin/server';

const answers = ['Coffee', 'Tea', 'Cocoa'];

async function createPoll(ui: Ui, app: App): Promise<VerticalLayout> {
  // Each voter's answer, for every tab on every node.
  const ballots = await app.shared<Record<string, string>>('poll', {});
  // This tab is the same voter after a reload.
  const voter = await ui.persistent<string>('poll-voter', randomUUID());
  const votes = computed(() => Object.values(ballots.value));

  const rows = answers.map((answer) => {
    const count = computed(() => votes.value.filter((vote) => vote === answer).length);
    const isMine = computed(() => ballots.value[voter.value] === answer);

    const button = new Button({ caption: answer, width: '6em' });
    button.bind('variant', () => (isMine.value ? 'primary' : 'default'));
    button.bind('description', () => (isMine.value ? 'Your vote' : ''));
    button.on('click', async () => {
      // An initial value is stored only once it is set.
      await voter.set(voter.value);
      await ballots.update((all) => ({ ...all, [voter.value]: answer }));
    });

    const bar = new ProgressBar({ caption: answer });
    bar.bind('value', () => count.value / (votes.value.length || 1));
    const tally = new Label();
    tally.bind('text', () => `${count.value} ${count.value === 1 ? 'vote' : 'votes'}`);
    return new HorizontalLayout({ align: 'center' }).add(button, bar, tally);
  });
  return new VerticalLayout({ align: 'stretch', classNames: ['poll'] }).add(...rows);
}

export function expose(ui: Ui, app: App): void {
  ui.expose('poll', () => createPoll(ui, app));
}
