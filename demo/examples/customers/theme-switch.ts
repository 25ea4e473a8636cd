import { Composite, HorizontalLayout, Select, type ThemeOptions, type Ui } from 'liitin/server';
import { harbor } from '../../themes/harbor/index.js';

const themes: ThemeOptions[] = [{ name: 'tundra' }, { name: 'birch' }, { name: 'aurora' }, harbor];
const capitalize = (word: string): string => word[0]!.toUpperCase() + word.slice(1);

/** Sets the whole page's theme. */
export class ThemeSwitch extends Composite {
  constructor(ui: Ui) {
    super();
    const common = { required: true, width: '7em', classNames: ['uncaptioned'] };
    const theme = new Select<ThemeOptions>({
      ...common,
      caption: 'Theme',
      items: themes,
      itemKey: ({ name }) => name,
      itemCaption: ({ name }) => capitalize(name),
      value: themes[0],
    });
    const scheme = new Select<'auto' | 'light' | 'dark'>({
      ...common,
      caption: 'Colour scheme',
      items: ['auto', 'light', 'dark'],
      itemCaption: capitalize,
      value: 'auto',
    });
    const apply = (): void =>
      void (ui.theme = { ...(theme.value ?? themes[0]!), scheme: scheme.value ?? 'auto' });
    theme.on('change', apply);
    scheme.on('change', apply);
    this.content = new HorizontalLayout({ spacing: '0.5em' }).add(theme, scheme);
  }
}
