/** The server's half, which is the same for all four frameworks. */

import { Button, HorizontalLayout, Label, TextField, Tooltip, type Ui } from 'liitin/server';
import * as v from 'valibot';

const menu = ['Coffee', 'Cinnamon bun', 'Rye bread'];
const product = v.object({ id: v.picklist([...menu.keys()]) });

export function cafe(ui: Ui): void {
  const name = ui.expose('name', new TextField({ caption: 'Name' }));
  const order = ui.expose('order', new Button({ caption: 'Order', whileBusy: 'ignore' }));
  const status = ui.expose('status', new Label({ text: 'Who is ordering?' }));
  name.on('change', ({ value, fromUser }) => {
    if (fromUser) status.text = `Ordering for ${value}`;
  });
  order.on('click', () => {
    status.text = `Thank you, ${name.value || 'stranger'}`;
    name.value = '';
  });

  ui.expose('product', product, ({ id }) => createRow(menu[id]!));
  ui.expose('hours', () => new Label({ text: 'Open from 8 to 18' }));
  ui.expose('help', new Tooltip({ text: 'The kitchen reads this' }));
}

/** Its count lives on the server, for as long as the framework keeps the row's element. */
function createRow(title: string): HorizontalLayout {
  let count = 0;
  const add = new Button({ caption: `Add ${title}`, width: '13em' });
  const total = new Label({ text: `0 × ${title}` });
  add.on('click', () => (total.text = `${++count} × ${title}`));
  return new HorizontalLayout({ align: 'center' }).add(add, total);
}
