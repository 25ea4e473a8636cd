import { Component, type Init } from 'liitin/server';
import { counter } from '../shared/counter.js';

/** Counts clicks. What it assigns to its state reaches the page. */
export class Counter extends Component(counter) {
  constructor(init?: Init<typeof counter>) {
    super(init);
    this.registerRpc({
      add: ({ step }) => {
        this.count += step;
      },
    });
  }
}
