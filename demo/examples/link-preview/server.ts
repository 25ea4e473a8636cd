import { createRequire } from 'node:module';
import { Button, JavaScriptComponent, Label, TextField, type Ui } from 'liitin/server';
import * as v from 'valibot';

const { resolve } = createRequire(import.meta.url);

interface LinkState {
  url: string;
  text: string;
  preview: string;
}

/** A link whose preview bubble is drawn by PowerTip, a jQuery plugin. */
class LinkWithPreview extends JavaScriptComponent<LinkState> {
  readonly #listeners = new Set<() => void>();

  constructor(state: LinkState) {
    super({
      init: 'com_example_LinkWithPreview',
      scripts: [
        resolve('jquery/dist/jquery.min.js'),
        resolve('jquery-powertip/dist/jquery.powertip.min.js'),
        new URL('./connector.js', import.meta.url),
      ],
      styles: [new URL('./preview.css', import.meta.url)],
      state,
    });
    this.addFunction('onOpened', v.strictTuple([]), () => this.#listeners.forEach((listener) => listener()));
  }

  toggle(): void {
    void this.callFunction('toggle');
  }

  /** @returns A function that removes the listener. */
  onOpened(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export function expose(ui: Ui): void {
  const preview = 'A contract, a server class and an element.';
  const link = ui.expose(
    'link-preview',
    new LinkWithPreview({ url: 'counter.html', text: 'The counter example', preview }),
  );

  const field = ui.expose(
    'link-preview-text',
    new TextField({ caption: 'Preview', value: preview, width: '20rem' }),
  );
  field.on('change', ({ value }) => (link.state.preview = value));

  ui.expose('link-preview-toggle', new Button({ caption: 'Toggle' })).on('click', () => link.toggle());

  let times = 0;
  const count = ui.expose('link-preview-count', new Label({ text: 'Times opened: 0' }));
  link.onOpened(() => (count.text = `Times opened: ${++times}`));
}
