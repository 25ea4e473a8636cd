import { Component, type Init, type Ui } from 'liitin/server';
import { picker } from './contract.js';

const berries = ['Bilberry', 'Cloudberry', 'Cranberry', 'Crowberry', 'Lingonberry', 'Raspberry'];

/** Its button completes what has been typed, or goes on to the next berry. */
class BerryPicker extends Component(picker) {
  constructor(init: Init<typeof picker>) {
    super({ placeholder: 'Try “cl”', ...init });
    this.on('pick', () => {
      const typed = this.value.trim().toLowerCase();
      const index = berries.findIndex((berry) => berry.toLowerCase().startsWith(typed));
      this.errorMessage = index < 0 ? 'No berry begins like that.' : '';
      if (index >= 0)
        this.value = berries[berries[index] === this.value ? (index + 1) % berries.length : index]!;
    });
  }
}

export function expose(ui: Ui): void {
  ui.expose('picker-natural', () => new BerryPicker({ caption: 'With no width' }));
  ui.expose('picker-stretched', () => new BerryPicker({ caption: 'With width: 100%', width: '100%' }));
}
