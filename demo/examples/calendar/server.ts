import { randomUUID } from 'node:crypto';
import { Component, Label, LiitinError, type Ui } from 'liitin/server';
import { calendar, type Entry } from './contract.js';
import { Schedule } from './schedule.js';

const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeStyle: 'short', timeZone: 'UTC' });
const when = ({ start, end }: Entry): string => format.formatRange(start, end);

class Calendar extends Component(calendar) {}

export function expose(ui: Ui): void {
  const schedule = new Schedule();
  const status = ui.expose('calendar-status', new Label({ text: 'Click an entry, or drag it.' }));
  // A new revision for each UI: after a restart, the page shows what this server has.
  const diary = ui.expose('calendar-diary', new Calendar({ revision: randomUUID() }));

  diary.registerRpc({
    fetchEntries: ({ start, end }) => schedule.between(start, end),
    move({ id, start, end }) {
      try {
        const entry = schedule.move(id, start, end);
        status.text = `Moved ${entry.title} to ${when(entry)}`;
      } catch (error) {
        if (error instanceof LiitinError) status.text = error.message;
        throw error;
      }
    },
  });
  diary.on('pick', ({ id }) => {
    const entry = schedule.get(id);
    status.text = `${entry.title}: ${when(entry)}`;
  });
  diary.on('change', ({ value }) => (status.text = `Showing a ${value}.`));
}
