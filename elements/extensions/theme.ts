import { LiitinError } from '../../shared/values/error.js';
import { theme } from '../../shared/extensions/theme.js';
import { awaitCode } from '../page/definitions.js';
import { ElementOverrides } from '../parts/element-overrides.js';
import { loadStylesheet } from '../parts/script/assets.js';
import { Mixin } from '../model/mixin.js';
import { dispatchError } from '../page/report.js';

/** Loads a theme's stylesheets, and only then names it on its owner, so that no half-styled state is seen. */
export class ThemeMixin extends Mixin(theme) {
  readonly #overrides = new ElementOverrides(this.ownerElement);
  #latest: object | undefined;

  override updated(): void {
    const { ownerElement, names, scheme, accent } = this;
    const turn = (this.#latest = {});
    const loads = this.stylesheets.map((url) => loadStylesheet(url, ownerElement));
    const applying = Promise.all(loads).then(
      () =>
        turn === this.#latest &&
        this.#apply(names || undefined, scheme === 'auto' ? undefined : scheme, accent || undefined),
      (cause: Error) =>
        dispatchError(
          new LiitinError('dependency-failed', `Theme "${names}": ${cause.message}.`, { cause }),
          ownerElement,
        ),
    );
    awaitCode(applying, '[lt-theme]', ownerElement);
  }

  override disconnectedCallback(): void {
    this.#latest = undefined;
    this.#apply();
  }

  #apply(names?: string, scheme?: string, accent?: string): void {
    this.#overrides.attribute('data-lt-theme', names);
    this.#overrides.attribute('data-lt-scheme', scheme);
    this.#overrides.style('--lt-aurora-accent', accent);
    // Templates come from the theme too.
    document.dispatchEvent(new Event('lt-theme'));
  }
}
