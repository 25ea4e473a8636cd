/** The application and the visit that test/fixtures/exchange-protocol-1.json records, for any build's exports. */

export const exchangeApp = ({ Button, Label, TextField, VerticalLayout }) => ({
  ui(ui) {
    const [name, greeting, clear] = [new TextField(), new Label(), new Button({ caption: 'Clear' })];
    name.on('change', ({ value }) => (greeting.text = `Hello ${value}`));
    clear.on('click', () => (name.value = ''));
    ui.expose('form', new VerticalLayout().add(name, greeting, clear));
  },
});

/** @returns What the page showed on the way. */
export async function exchangeVisit(page) {
  const [name, greeting, clear] = (await page.subscribe('form')).children;
  await name.setValue('Ada');
  const shown = [greeting.state.text];
  await clear.click();
  shown.push(name.state.value);
  await page.close();
  return shown;
}
