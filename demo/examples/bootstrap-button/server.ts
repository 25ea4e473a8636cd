import { Component, HorizontalLayout, type Ui } from 'liitin/server';
import { bootstrapButton } from './contract.js';

const variants = ['primary', 'secondary', 'success', 'danger', 'warning', 'info'] as const;
type Variant = (typeof variants)[number];

class BootstrapButton extends Component(bootstrapButton) {
  paint(variant: Variant): this {
    this.classNames = ['btn', `btn-${variant}`];
    return this;
  }
}

export function expose(ui: Ui): void {
  const seats = ui.expose('bootstrap-button-seats', new BootstrapButton());
  let left = 3;
  const show = (): void => {
    seats.caption = left ? `Book a seat (${left} left)` : 'Sold out';
    seats.disabled = !left;
  };
  seats.paint('primary').on('click', () => {
    left--;
    show();
  });
  show();

  const palette = ui.expose(
    'bootstrap-button-palette',
    new HorizontalLayout({ classNames: ['palette', 'wrapping'] }),
  );
  for (const variant of variants) {
    const button = new BootstrapButton({ caption: variant }).paint(variant);
    button.on('click', () => {
      left = 3;
      seats.paint(variant);
      show();
    });
    palette.add(button);
  }
}
