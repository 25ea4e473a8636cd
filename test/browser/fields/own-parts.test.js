import { expect, fixture } from '@open-wc/testing';
import { Adornments, setWords, watchConnection } from 'liitin/elements';
import { connection, control, part, until } from '../support/page.js';
import './code-field.js';
import { connected, message, press, serverHas } from './support.js';

/** Every computed style of a field and its parts, and their sizes. */
function lookOf(field) {
  return [field, ...['caption', 'input', 'description', 'error'].map((name) => part(field, name))].map(
    (element) => {
      const style = getComputedStyle(element);
      return Object.fromEntries([...style].map((name) => [name, style.getPropertyValue(name)]));
    },
  );
}

describe("a user's own field", () => {
  for (const state of ['', 'required', 'disabled', 'read-only', 'error-message="Taken"']) {
    it(`looks as lt-text-field does when ${state || 'plain'}, with and without focus`, async () => {
      const looks = [];
      for (const tag of ['lt-text-field', 'my-code-field']) {
        const field = await fixture(
          `<${tag} caption="Code" description="Help" value="AB" ${state}></${tag}>`,
        );
        const resting = lookOf(field);
        field.focus();
        looks.push([resting, lookOf(field)]);
        field.remove();
      }
      expect(looks[1]).to.eql(looks[0]);
    });
  }

  it('has words of its own, which follow setWords and the language', async () => {
    const field = await fixture('<my-code-field lang="fi" value="ABCDEF"></my-code-field>');
    expect([message(field), field.checkValidity()]).to.eql(['At most 5.', false]);
    setWords({ codeTooLong: 'Enintään {max}.' }, 'fi');
    await field.updateComplete;
    expect(message(field)).to.equal('Enintään 5.');
  });

  it('has keys of its own', async () => {
    const field = await connected(
      'CodeField',
      { value: 'AB' },
      '<my-code-field connect="it"></my-code-field>',
    );
    field.focus();
    await press('Escape');
    expect([control(field).value, await serverHas()]).to.eql(['', null]);
  });
});

describe('the parts', () => {
  it("let the page style a user's adornment by its part name", async () => {
    const root = await fixture(
      '<div><style>::part(unit) { color: rgb(1, 2, 3) }</style><lt-text-field></lt-text-field></div>',
    );
    const field = root.lastElementChild;
    await field.updateComplete;
    const unit = Object.assign(document.createElement('span'), { part: 'unit', textContent: 'kg' });
    const adornments = Adornments.of(control(field));
    adornments.show(unit, 'end');
    await until(() => getComputedStyle(unit).color === 'rgb(1, 2, 3)');
    adornments.remove(unit);
  });

  it('tell a watcher of a pending edit, until it stops watching', async () => {
    const field = await connected('CodeField', {}, '<my-code-field connect="it"></my-code-field>');
    const seen = [];
    const stop = watchConnection((activity) => seen.push(activity));
    expect(seen).to.eql([{ status: 'live', oldestPending: undefined }]);
    field.value = 'A';
    expect(seen.at(-1).oldestPending).to.be.a('number');
    await connection.idle();
    expect(seen.at(-1).oldestPending).to.equal(undefined);
    stop();
    seen.length = 0;
    field.value = 'B';
    await connection.idle();
    expect(seen).to.eql([]);
  });
});
