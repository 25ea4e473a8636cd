import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import {
  theme,
  themeNames,
  type ThemeChoice,
  type ThemeName,
  type ThemeOptions,
} from '../../shared/extensions/theme.js';
import { UsageError } from '../base/errors.js';
import { Extension } from '../model/extension.js';
import { internalsOf } from '../model/internals.js';

/** Gives a component's subtree a theme. For the whole page, set `ui.theme`. */
export class Theme extends Extension(theme) {
  #choice!: ThemeChoice;
  #files: string[] = [];

  constructor(choice: ThemeChoice) {
    super();
    this.theme = choice;
    this.on('attach', () => this.#publish());
  }

  get theme(): ThemeChoice {
    return this.#choice;
  }

  set theme(choice: ThemeChoice) {
    const layers = layersOf(choice);
    const { scheme = 'auto', accent = '' } = Object.assign({}, ...layers) as ThemeOptions;
    if (!['auto', 'light', 'dark'].includes(scheme))
      throw new UsageError(`Theme: "${scheme}" is no scheme. Use auto, light or dark.`);
    this.#files = layers.map(fileOf);
    this.#choice = choice;
    Object.assign(this, { names: layers.map(({ name }) => name).join(' '), scheme, accent });
    this.#publish();
  }

  #publish(): void {
    if (this.ui) this.stylesheets = this.#files.map((file) => internalsOf(this).serveFile(file, 'style'));
  }
}

/** A theme after those that it builds on. */
function layersOf(choice: ThemeChoice): ThemeOptions[] {
  const options = typeof choice === 'string' ? { name: choice } : choice;
  if (!/^[\w-]+$/.test(options?.name ?? ''))
    throw new UsageError('Theme: its name must be one word, such as "tundra".');
  return [...(options.extends ? layersOf(options.extends) : []), options];
}

function fileOf({ name, stylesheet }: ThemeOptions): string {
  if (!stylesheet && !themeNames.includes(name as ThemeName)) {
    throw new UsageError(
      `Theme: "${name}" is not built in. Use ${themeNames.join(', ')}, or give { name, stylesheet }.`,
    );
  }
  const url = String(stylesheet ?? new URL(`../../client/themes/scoped/${name}.css`, import.meta.url));
  if (url.startsWith('file:') && existsSync(new URL(url))) return fileURLToPath(url);
  throw new UsageError(
    `Theme "${name}": ${url} is no file. Give its URL, as new URL('./theme.css', import.meta.url).`,
  );
}
