import { Component } from 'liitin/server';
import { counter } from '../shared/counter.js';

export class Counter extends Component(counter) {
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
