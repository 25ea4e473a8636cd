import {
  Button,
  Checkbox,
  HorizontalLayout,
  ProgressBar,
  Select,
  TextField,
  Theme,
  VerticalLayout,
  type ThemeOptions,
  type Ui,
} from 'liitin/server';
import { harbor } from '../../themes/harbor/index.js';

const themes: ThemeOptions[] = [{ name: 'tundra' }, { name: 'birch' }, { name: 'aurora' }, harbor];

const sample = (caption: string): VerticalLayout =>
  new VerticalLayout({ caption, align: 'stretch', classNames: ['sample'] }).add(
    new TextField({ caption: 'Project', value: 'Lighthouse' }),
    new ProgressBar({ caption: 'Progress', value: 0.6 }),
    new Checkbox({ caption: 'Tell the team', value: true }),
    new HorizontalLayout().add(
      new Button({ caption: 'Save', variant: 'primary' }),
      new Button({ caption: 'Cancel' }),
    ),
  );

export function expose(ui: Ui): void {
  const scheme = new Select({
    caption: 'Scheme',
    items: ['auto', 'light', 'dark'] as const,
    value: 'auto',
    required: true,
  });
  const accent = new Select({
    caption: 'Aurora’s accent',
    items: ['indigo', 'teal', 'crimson', 'orange'],
    value: 'indigo',
    required: true,
  });
  ui.expose('themes-scheme', scheme);
  ui.expose('themes-accent', accent);

  ui.expose('themes-samples', () => {
    const samples = new HorizontalLayout({ align: 'stretch', classNames: ['wrapping'] });
    for (const options of themes) {
      const chosen = (): ThemeOptions => ({ ...options, scheme: scheme.value!, accent: accent.value! });
      const panel = sample(options.name);
      const theme = new Theme(chosen()).extend(panel);
      for (const field of [scheme, accent])
        samples.on(
          'detach',
          field.on('change', () => (theme.theme = chosen())),
        );
      samples.add(panel);
    }
    return samples;
  });
}
