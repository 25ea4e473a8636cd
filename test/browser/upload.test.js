import { expect, html } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { setWords } from 'liitin/elements';
import { connection, control, errors, live, onServer, part, until } from './support/page.js';

const file = (name, size = 3) => new File([new Uint8Array(size)], name);
const rows = (element) =>
  [...element.shadowRoot.querySelectorAll('li')].map((row) =>
    [row.part[1], ...[...row.querySelectorAll('bdi')].map((text) => text.textContent)].join(' | '),
  );
const settled = (element) => until(() => rows(element).length && !element.matches(':state(busy)'));
const log = () => onServer(({ kept }) => kept.log);
const logged = async (count) => (await until(async () => (await log()).length >= count), log());

/** Its receiver notes each file's fate. It never reads one named "stuck", and fails as others' names say. */
async function upload(init = {}) {
  await onServer(({ ui, kept, v, Upload, LiitinError }, init) => {
    kept.log = [];
    ui.expose('it', v.optional(v.number()), (id = '') =>
      (kept.upload = new Upload({ caption: 'Files', ...init })).receive(async (file) => {
        file.signal.onabort = () => kept.log.push(`${id}${file.name} aborted`);
        if (file.name === 'stuck') await new Promise(() => kept.log.push(`${id}stuck`));
        if (file.name === 'declined') throw new LiitinError('full', '<b>Full</b>');
        if (file.name === 'crash') throw new Error('secret');
        kept.log.push(`${id}${file.name} ${(await file.bytes()).length}`);
      }),
    );
  }, init);
  return live(html`<lt-upload connect="it" lang="en"></lt-upload>`);
}

function drag(element, type, ...files) {
  const dataTransfer = new DataTransfer();
  for (const each of files) dataTransfer.items.add(each);
  const event = new Event(type, { cancelable: true });
  return !element.dispatchEvent(Object.assign(event, { dataTransfer }));
}

describe('<lt-upload>', () => {
  it('sends files in turn, and tells the fate of each', async () => {
    const element = await upload({ multiple: true, maxBytes: 9_000_000 });
    element.send([file('<i>a', 8_500_000), file('big', 9_000_001), file('declined'), file('crash')]);
    await settled(element);
    expect(rows(element)).to.eql([
      'done | <i>a | Uploaded, 8.5 MB',
      'failed | big | The file is larger than 9 MB.',
      'failed | declined | <b>Full</b>',
      'failed | crash | The upload failed. Try again.',
    ]);
    expect((await log())[0]).to.equal('<i>a 8500000');
    expect(errors.splice(0).map(({ code }) => code)).to.eql(['handler-failed']);
    expect(element.shadowRoot.querySelector('[role=status]').textContent).to.match(/^crash: The upload/);
    await expect(element).to.be.accessible();
  });

  it('offers and takes a CSV file that its system calls a workbook', async () => {
    const element = await upload({ accept: 'text/csv' });
    expect(element.shadowRoot.querySelector('input').accept.split(',')).to.include('.csv');
    drag(element, 'drop', new File(['a,b'], 'list.csv', { type: 'application/vnd.ms-excel' }));
    expect(await logged(1)).to.eql(['list.csv 3']);
  });

  it('shows progress, cancels by the keyboard, and goes on with the next', async () => {
    const element = await upload({ multiple: true });
    element.send([file('stuck', 2000), file('next')]);
    await logged(1);
    await until(() => rows(element)[0] === 'sending | stuck | 2 kB of 2 kB');
    expect(rows(element)[1]).to.equal('waiting | next | Waiting');
    expect([part(element, 'track').ariaValueNow, part(element, 'close').ariaLabel]).to.eql([
      '100',
      'Cancel stuck',
    ]);
    await expect(element).to.be.accessible();

    element.focus();
    await sendKeys({ press: 'Tab' });
    await sendKeys({ press: 'Enter' });
    expect(await logged(3)).to.have.members(['stuck', 'stuck aborted', 'next 3']);
    await settled(element);
    expect(rows(element)).to.eql(['done | next | Uploaded, 3 bytes']);
    expect(control(element).matches(':focus')).to.equal(true);
  });

  it('takes one dropped file in place of the last, and none while it is locked', async () => {
    const element = await upload();
    drag(element, 'dragover', file('a'));
    expect(element.matches(':state(dragging)')).to.equal(true);
    drag(element, 'drop', file('stuck'), file('b'));
    expect(element.matches(':state(dragging)')).to.equal(false);
    await logged(1);
    drag(element, 'drop', file('c'));
    expect(await logged(3)).to.have.members(['stuck', 'stuck aborted', 'c 3']);
    await settled(element);

    await onServer(({ kept }) => void (kept.upload.readOnly = true));
    expect(drag(element, 'drop', file('d'))).to.equal(true);
    await connection.idle();
    expect([rows(element), control(element).disabled]).to.eql([['done | c | Uploaded, 3 bytes'], true]);
  });

  it('is emptied by clear(), with no error', async () => {
    const element = await upload({ multiple: true });
    element.send([file('stuck'), file('next')]);
    await logged(1);
    await onServer(({ kept }) => void kept.upload.clear());
    await until(() => !rows(element).length);
    expect(await log()).to.eql(['stuck', 'stuck aborted']);
  });

  it('does not send the files that were picked for one component to the next', async () => {
    const element = await upload({ multiple: true });
    element.send([file('stuck'), file('old')]);
    await logged(1);
    element.params = 2;
    await connection.idle();
    element.send([file('new')]);
    await settled(element);
    expect(await log()).to.eql(['stuck', 'stuck aborted', '2new 3']);
  });

  it('speaks the language around it, mirrors, and is no wider for a long name', async () => {
    const element = await upload({ multiple: true, accept: '.txt' });
    Object.assign(element, { lang: 'de', dir: 'rtl' }).style.display = 'inline-block';
    const { offsetWidth } = element;
    setWords({ uploadChooseMany: 'Dateien', uploadDone: 'Fertig: {size}', uploadWrongType: 'Nein' }, 'de');
    element.send([file('a.txt', 1500), file('x'.repeat(200))]);
    await settled(element);
    expect(control(element).textContent.trim()).to.equal('Dateien');
    expect(rows(element).map((row) => row.split(' | ')[2].replace(/\s/g, ' '))).to.eql([
      'Fertig: 1,5 kB',
      'Nein',
    ]);
    expect(part(element, 'close').offsetLeft).to.be.below(part(element, 'name').offsetLeft);
    expect(element.offsetWidth).to.equal(offsetWidth);
  });
});
