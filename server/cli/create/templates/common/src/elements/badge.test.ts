import { expect, fixture, waitUntil } from '@open-wc/testing';
import './badge.js';

it('marks any element, and leaves no trace', async () => {
  const element = await fixture('<span my-badge="New">Inbox</span>');
  await waitUntil(() => element.querySelector('mark')?.textContent === 'New');
  element.removeAttribute('my-badge');
  await waitUntil(() => !element.querySelector('mark'));
  expect(element.innerHTML).to.equal('Inbox');
});
