import { Component, type Ui } from 'liitin/server';
import { counter } from './contract.js';

class Counter extends Component(counter) {
  constructor() {
    super({ caption: 'Clicks' });
    this.registerRpc({
      add: ({ step }) => {
        this.count += step;
        if (this.count % 5 === 0) this.client.nag(`${this.count} clicks. That will do.`);
      },
    });
  }
}

export function expose(ui: Ui): void {
  ui.expose('counter', new Counter());
}
