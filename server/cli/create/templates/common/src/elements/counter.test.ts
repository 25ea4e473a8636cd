import { expect, fixture } from '@open-wc/testing';
import { connect } from 'liitin/elements';
import type { CounterElement } from './counter.js';
import './counter.js';

// The server is in web-test-runner.config.mjs.
it('shows the count that a click makes on the server', async () => {
  const element = await fixture<CounterElement>('<my-counter connect="counter"></my-counter>');
  await connect().idle();
  const button = element.shadowRoot!.querySelector('button')!;
  button.click();
  await connect().idle();
  expect(button.textContent).to.contain('Count: 1');
});
