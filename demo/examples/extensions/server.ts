import {
  Button,
  CapsLockWarning,
  FieldIcon,
  Label,
  PasswordField,
  ResetButton,
  Shortcut,
  TextField,
  Tooltip,
  VerticalLayout,
  type Ui,
} from 'liitin/server';

export function expose(ui: Ui): void {
  const user = new TextField({ caption: 'User name', value: 'ada' });
  new FieldIcon({ icon: '@' }).extend(user);
  new ResetButton().extend(user);

  const password = new PasswordField({ caption: 'Password' });
  new CapsLockWarning().extend(password);
  new ResetButton({ label: 'Clear password' }).extend(password);

  const count = new Button({ caption: 'Count characters' });
  new Shortcut({ keys: 'Alt+Enter' }).extend(count);
  new Tooltip({ text: 'Or press Alt+Enter', placement: 'right' }).extend(count);

  const result = new Label();
  count.on(
    'click',
    () => (result.text = `The server has ${user.value.length} and ${password.value.length}.`),
  );
  ui.expose(
    'extended-form',
    new VerticalLayout({ spacing: true, align: 'start' }).add(user, password, count, result),
  );

  const echo = ui.expose('user-tooltip', new Tooltip({ text: `The server has "${user.value}"` }));
  user.on('change', ({ value }) => (echo.text = `The server has "${value}"`));
}
