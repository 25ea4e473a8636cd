import { expect, fixture, html } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { connection, control, errors, live, onServer, until } from './support/page.js';

describe('<lt-link>', () => {
  afterEach(() => history.replaceState(null, '', location.pathname + location.search));

  it('is followed and tells the server, unless it is disabled', async () => {
    await onServer(({ ui, kept, Link }) => {
      kept.clicks = 0;
      kept.it = ui.expose('it', new Link({ caption: 'Go', href: '#there', disabled: true }));
      kept.it.on('click', () => kept.clicks++);
    });
    const link = await live(html`<lt-link connect="it"></lt-link>`);
    link.click();
    expect(location.hash).to.equal('');
    await onServer(({ kept }) => void (kept.it.disabled = false));
    link.click();
    await until(() => location.hash === '#there');
    await connection.idle();
    expect(await onServer(({ kept }) => kept.clicks)).to.equal(1);
  });

  for (const scheme of ['javascript:', ' JavaScript:', 'java\tscr\nipt:', '\x01javascript:']) {
    it(`has no address for ${JSON.stringify(scheme)}, and says why`, async () => {
      const link = await fixture(html`<lt-link .href=${`${scheme}void 0`}>Go</lt-link>`);
      expect(control(link).hasAttribute('href')).to.equal(false);
      expect(errors.splice(0).map(({ code }) => code)).to.eql(['refused']);
    });
  }
});

describe('<lt-password-field>', () => {
  it('masks its text, sends it, and keeps it out of the markup', async () => {
    await onServer(({ ui, kept, PasswordField }) => void (kept.it = ui.expose('it', new PasswordField())));
    const field = await live(
      html`<lt-password-field connect="it" autocomplete="new-password"></lt-password-field>`,
    );
    field.focus();
    await sendKeys({ type: 'secret' });
    await connection.idle();
    expect([control(field).type, control(field).autocomplete]).to.eql(['password', 'new-password']);
    expect(await onServer(({ kept }) => kept.it.value)).to.equal('secret');
    expect(field.outerHTML + field.shadowRoot.innerHTML).not.to.contain('secret');
  });
});
