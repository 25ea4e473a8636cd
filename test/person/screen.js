// The application. It is written as the manual says, and does nothing to make up for the link or for the trouble.
import * as v from 'valibot';
import {
  Binder,
  Button,
  Dialog,
  Grid,
  HorizontalLayout,
  Label,
  TextField,
  VerticalLayout,
} from 'liitin/server';

/**
 * A form above a grid, whose rows open dialogs. A control is named by its caption and its record: `Note of R1`.
 *
 * @param note Writes to the log, and returns the entry.
 * @param number Gives each dialog a number of its own.
 */
export async function buildScreen(ui, { store, note, number }) {
  const life = note('built', {});
  ui.abortSignal.addEventListener('abort', () => (life.ended = Date.now()));

  /** Logs each run of the handler, which adds what it did to the entry. */
  function button(caption, record, handler, init) {
    const made = new Button({ caption, ...init });
    made.on('click', ({ clientX: x, clientY: y }) =>
      handler(note('ran', { control: `${caption} of ${record()}`, x, y, life })),
    );
    return made;
  }

  function saveButton(binder, record, saved) {
    const save = async (run) => {
      const id = record();
      const isSaved = await binder.commit((draft) => store.write(id, draft));
      Object.assign(run, { ended: Date.now(), unsaved: !isSaved });
      if (isSaved) saved?.(run, id);
    };
    return button('Save', record, save, { whileBusy: 'ignore' });
  }

  async function ticketForm() {
    const fields = [new TextField({ caption: 'Title' }), new TextField({ caption: 'Note', sync: 'change' })];
    const binder = new Binder(v.object({ Title: v.string(), Note: v.string() }));
    for (const field of fields) binder.bind(field.caption, field);
    const [{ Title, Note }] = await store.read(['Ticket']);
    binder.read({ Title, Note });
    const save = saveButton(binder, () => 'Ticket');
    return { fields, form: new HorizontalLayout({ key: 'form', caption: 'Ticket' }).add(...fields, save) };
  }

  /** One dialog serves all rows. Each comment is a record of its own, which the caption names. */
  function commentDialog() {
    const dialog = new Dialog();
    const record = () => dialog.caption;
    const field = new TextField({ caption: 'Comment', debounce: 150 });
    const binder = new Binder(v.object({ Comment: v.string() })).bind('Comment', field);
    const close = (run) => {
      run.closed = { dialog: record(), at: Date.now() };
      dialog.open = false;
    };
    const cancel = (run) => {
      note('cancelled', { dialog: record(), text: field.value });
      close(run);
    };
    const saved = (run, id) => id === record() && dialog.open && !binder.dirty.value && close(run);
    dialog.add(field, saveButton(binder, record, saved), button('Cancel', record, cancel));
    dialog.on(
      'change',
      ({ fromUser }) => fromUser && note('cancelled', { dialog: record(), text: field.value }),
    );
    return async (run, { id }) => {
      run.opened = dialog.caption = `${id} #${number()}`;
      binder.read({ Comment: '' });
      await dialog.show(ui);
      if (!ui.abortSignal.aborted) note('closed', { dialog: run.opened, text: field.value });
    };
  }

  async function remove(run, { id }) {
    const dialog = (run.opened = `${id} #${number()}`);
    const isSure = await ui.confirm(dialog, { confirm: 'Yes', cancel: 'No' });
    if (ui.abortSignal.aborted) return;
    note('ran', {
      control: `${isSure ? 'Yes' : 'No'} of ${dialog}`,
      life,
      closed: { dialog, at: Date.now() },
    });
    if (!isSure) return;
    store.unlist(id);
    await grid.refresh();
  }

  async function vote(run, { id }) {
    run.threw = true;
    await store.write(id, {});
    run.threw = false;
  }

  function noteField({ id, Note }) {
    const field = new TextField({ placeholder: 'Note', value: Note });
    field.on('change', ({ value }) => store.write(id, { Note: value }));
    return field;
  }

  const action = (key, handler) => ({
    key,
    width: '7em',
    component: (row) =>
      button(
        key,
        () => row.id,
        (run) => handler(Object.assign(run, { version: row.version }), row),
      ),
  });
  const grid = new Grid({
    key: 'grid',
    rowKey: 'id',
    height: '24em',
    columns: [
      { key: 'id', width: '5em' },
      { key: 'version', width: '5em' },
      { key: 'Note', component: noteField },
      action('Vote', vote),
      action('Comment', commentDialog()),
      action('Delete', remove),
    ],
    async fetch({ offset, limit }) {
      const rows = await store.read();
      return { rows: rows.slice(offset, offset + limit), total: rows.length };
    },
  });
  grid.on('activate', ({ row }) => void note('ran', { control: `Row of ${row.id}`, life }));

  const { form, fields } = await ticketForm();
  const banner = new Label({ key: 'banner', text: 'News', hidden: true });
  const root = ui.expose('screen', new VerticalLayout().add(banner, form, grid));
  return { ui, root, banner, form, fields, grid };
}
