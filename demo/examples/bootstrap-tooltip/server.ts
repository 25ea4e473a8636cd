import { createRequire } from 'node:module';
import { Button, JavaScriptExtension, Label, TextField, type Ui } from 'liitin/server';

const { resolve } = createRequire(import.meta.url);

interface TooltipState {
  text: string;
  placement: 'top' | 'right' | 'bottom' | 'left';
}

/** Puts Bootstrap's tooltip on any component. */
class BootstrapTooltip extends JavaScriptExtension<TooltipState> {
  constructor(state: TooltipState) {
    super({
      module: new URL('./connector.js', import.meta.url),
      scripts: [resolve('bootstrap/dist/js/bootstrap.bundle.min.js')],
      // Bootstrap's whole stylesheet would restyle the page, so this has rules for the tooltip alone.
      styles: [new URL('./tooltip.css', import.meta.url)],
      state,
    });
  }

  show(): void {
    void this.callFunction('show');
  }
}

export function expose(ui: Ui): void {
  const text = 'Saves your changes';
  const save = ui.expose('bootstrap-tooltip-target', new Button({ caption: 'Save' }));
  const tooltip = new BootstrapTooltip({ text, placement: 'right' }).extend(save);

  const field = ui.expose('bootstrap-tooltip-text', new TextField({ caption: 'Tooltip', value: text }));
  field.on('change', ({ value }) => (tooltip.state.text = value));

  const show = ui.expose('bootstrap-tooltip-show', new Button({ caption: 'Show' }));
  show.on('click', () => tooltip.show());

  const toggle = ui.expose('bootstrap-tooltip-toggle', new Button({ caption: 'Remove' }));
  toggle.on('click', () => {
    if (tooltip.parent) tooltip.remove();
    else tooltip.extend(save);
    toggle.caption = tooltip.parent ? 'Remove' : 'Add';
    show.disabled = !tooltip.parent;
  });

  let times = 0;
  const count = ui.expose('bootstrap-tooltip-count', new Label({ text: 'Times shown: 0' }));
  tooltip.addFunction('onShown', () => void (count.text = `Times shown: ${++times}`));
}
