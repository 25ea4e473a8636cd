import {
  Composite,
  HorizontalLayout,
  Select,
  type StoredValue,
  type ThemeOptions,
  type Ui,
} from 'liitin/server';
import { harbor } from '../../themes/harbor/index.js';

const themes = {
  tundra: { name: 'tundra' },
  birch: { name: 'birch' },
  aurora: { name: 'aurora' },
  harbor,
} satisfies Record<string, ThemeOptions>;

export interface Look {
  theme: keyof typeof themes;
  scheme: 'auto' | 'light' | 'dark';
}

/** Sets the whole page's theme, and remembers it in `look`. */
export class ThemeSwitch extends Composite {
  constructor(ui: Ui, look: StoredValue<Look>) {
    super();
    const common = {
      required: true,
      width: '7em',
      classNames: ['uncaptioned'],
      itemCaption: (word: string) => word[0]!.toUpperCase() + word.slice(1),
    };
    const names = Object.keys(themes) as Look['theme'][];
    const theme = new Select<Look['theme']>({
      ...common,
      caption: 'Theme',
      items: names,
      value: look.value.theme,
    });
    const scheme = new Select<Look['scheme']>({
      ...common,
      caption: 'Colour scheme',
      items: ['auto', 'light', 'dark'],
      value: look.value.scheme,
    });

    const apply = (): Look => {
      const chosen = { theme: theme.value ?? look.value.theme, scheme: scheme.value ?? look.value.scheme };
      ui.theme = { ...themes[chosen.theme], scheme: chosen.scheme };
      return chosen;
    };
    apply();
    theme.on('change', () => look.set(apply()));
    scheme.on('change', () => look.set(apply()));
    this.content = new HorizontalLayout({ spacing: '0.5em' }).add(theme, scheme);
  }
}
