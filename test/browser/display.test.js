import { expect, fixture, html, nextFrame } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { setWords } from 'liitin/elements';
import { connection, errors, live, onServer, part, until } from './support/page.js';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const box = (element) => element.getBoundingClientRect();
const press = (key) => sendKeys({ press: key });

describe('every display element', () => {
  const parts = {
    'lt-upload': ['button', 'list'],
    'lt-image': ['placeholder'],
    'lt-progress-bar': ['track', 'bar'],
    'lt-html': ['content'],
    'lt-custom-layout': ['content'],
    'lt-dialog': ['dialog', 'content', 'footer', 'close'],
  };
  for (const [tag, own] of Object.entries(parts)) {
    it(`<${tag}> passes axe and has its parts, and its texts stay text`, async () => {
      const element = await fixture(`<${tag} open></${tag}>`);
      await expect(element).to.be.accessible();
      Object.assign(element, { caption: '<b>A</b>', description: '<b>B</b>', errorMessage: '<b>C</b>' });
      await element.updateComplete;
      await expect(element).to.be.accessible();
      for (const name of own) expect(part(element, name), name).to.exist;
      const texts = ['caption', 'description', 'error'].map((name) => part(element, name).textContent);
      expect(texts).to.eql(['<b>A</b>', '<b>B</b>', '<b>C</b>']);
    });
  }
});

describe('<lt-progress-bar>', () => {
  it('tells its share, within bounds, or that it is not known', async () => {
    const bar = await fixture(html`<lt-progress-bar></lt-progress-bar>`);
    for (const [value, max, told] of [
      [null, 1, null],
      [0, 1, '0'],
      [30, 120, '25'],
      [5, 1, '100'],
      [-1, 1, '0'],
      [0, 0, null],
    ]) {
      await Object.assign(bar, { value, max }).updateComplete;
      expect(part(bar, 'track').getAttribute('aria-valuenow')).to.equal(told);
    }
  });

  it('fills from the right in right-to-left text, and has a replaceable name', async () => {
    const bar = await fixture(html`<lt-progress-bar dir="rtl" lang="ar" value="0.25"></lt-progress-bar>`);
    const [track, filled] = [box(part(bar, 'track')), box(part(bar, 'bar'))];
    expect(filled.right).to.equal(track.right);
    expect(filled.width).to.be.closeTo(track.width / 4, 1);
    setWords({ progressLabel: 'تقدم' }, 'ar');
    await bar.updateComplete;
    expect(part(bar, 'track').ariaLabel).to.equal('تقدم');
  });
});

describe('<lt-image>', () => {
  it('shows a resource at the size that the server sets', async () => {
    await onServer(({ ui, Image }) => {
      const image = new Image({ alt: 'Dot', width: '80px', height: '40px', fit: 'cover' });
      image.src = image.resource('a.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="9"/>');
      ui.expose('it', image);
    });
    const element = await live(html`<lt-image connect="it"></lt-image>`);
    const picture = part(element, 'image');
    await until(() => picture.naturalWidth === 7);
    expect([box(picture).width, box(picture).height, picture.alt]).to.eql([80, 40, 'Dot']);
    expect(getComputedStyle(picture).objectFit).to.equal('cover');
    await expect(element).to.be.accessible();
  });

  it('shows its alt while the picture is broken, and refuses a script', async () => {
    const element = await fixture(html`<lt-image src="data:image/png,x" alt="Ada"></lt-image>`);
    await until(() => element.matches(':state(broken)'));
    expect(part(element, 'placeholder').textContent.trim()).to.equal('Ada');
    await Object.assign(element, { src: PIXEL }).updateComplete;
    expect([element.matches(':state(broken)'), part(element, 'image').src]).to.eql([false, PIXEL]);
    await Object.assign(element, { src: ' JavaScript:alert(1)' }).updateComplete;
    expect([part(element, 'image'), errors.pop().code]).to.eql([null, 'invalid-argument']);
  });
});

describe('markup', () => {
  const hostile = [
    '<script>window.ran = 1</script>',
    '<img src="data:," alt="" onerror="window.ran = 1">',
    '<svg onload="window.ran = 1"><a href="javascript:window.ran = 1">x</a></svg>',
    '<a href=" java\tscript:window.ran = 1">x</a>',
    '<iframe srcdoc="<script>parent.ran = 1</script>"></iframe><object data="x"></object><embed src="x">',
    '<math><mtext><table><mglyph><style><img src="data:," onerror="window.ran = 1">',
    '<base href="/x/"><meta http-equiv="refresh" content="0"><link rel="stylesheet" href="x">',
  ].join('');
  const intrusive =
    '<style>*{color:red}</style><p style="position:fixed" class="x" id="error" lt-tooltip="x" popover>p</p>' +
    '<form><input><button>b</button></form><lt-label connect="secret"></lt-label><slot></slot>';
  const runnable = 'script, iframe, object, embed, base, meta, link, [onerror], [onload], [href*=script]';
  const unwanted =
    'style, [style], [class], #error, [lt-tooltip], [popover], form, input, button, lt-label, slot';

  it('<lt-html> keeps text, structure and links', async () => {
    const markup = '<h2>A</h2><ul><li><b part="lead">B</b></li></ul><a href="/c" target="_blank">C</a>';
    const element = await fixture(html`<lt-html .html=${markup}></lt-html>`);
    expect(part(element, 'content')).lightDom.to.equal(markup.replace('<a ', '<a rel="noopener" '));
    await expect(element).to.be.accessible();
    await Object.assign(element, { html: '<i>D</i>' }).updateComplete;
    expect(part(element, 'content')).lightDom.to.equal('<i>D</i>');
    await Object.assign(element, { html: '' }).updateComplete;
    expect(part(element, 'content').textContent).to.equal('');
  });

  it('in <lt-html> or a caption cannot run, style the page or ask for input', async () => {
    const markup = `<b>kept</b>${intrusive}${hostile}`;
    const { children } = await fixture(
      html`<div><lt-html .html=${markup}></lt-html><lt-image lt-html-caption=${markup}></lt-image></div>`,
    );
    await until(() => part(children[1], 'caption'));
    for (const shown of [part(children[0], 'content'), part(children[1], 'caption')]) {
      expect(shown.querySelector('b').textContent).to.equal('kept');
      expect([...shown.querySelectorAll(`${runnable}, ${unwanted}`)]).to.eql([]);
    }
    await nextFrame();
    expect(window.ran).to.equal(undefined);
  });

  it('in a template cannot run', async () => {
    const layout = await fixture(html`<lt-custom-layout .template=${hostile}></lt-custom-layout>`);
    expect(layout.shadowRoot.querySelector('img')).to.exist;
    expect([...layout.shadowRoot.querySelectorAll(runnable)]).to.eql([]);
  });

  it('is the caption of any component while HtmlCaption is on it', async () => {
    const names = ['TextField', 'Button', 'Label', 'Upload', 'ProgressBar', 'Dialog', 'VerticalLayout'];
    await onServer((server, names) => {
      const all = (server.kept.all = names.map((name) => new server[name]({ caption: 'Plain' })));
      for (const component of all) new server.HtmlCaption({ html: 'm<sup>2</sup>' }).extend(component);
      server.ui.expose('it', new server.VerticalLayout().add(...all));
    }, names);
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    const all = (check) => until(() => [...layout.children].every(({ shadowRoot }) => check(shadowRoot)));
    await all((root) => root.querySelector('sup'));
    expect(part(layout.querySelector('lt-progress-bar'), 'track').ariaLabel).to.equal('m2');
    await expect(layout).to.be.accessible();
    await onServer(({ kept }) => kept.all.forEach((each) => (each.extensions[0].html = '<em>New</em>')));
    await all((root) => root.querySelector('em') && !root.querySelector('sup'));
    await onServer(({ kept }) => kept.all.forEach((each) => each.extensions[0].remove()));
    await all((root) => !root.querySelector('em') && root.textContent.includes('Plain'));
  });

  it('as a caption is reported on an element that has none', async () => {
    await fixture(html`<p lt-html-caption="x"></p>`);
    await until(() => errors.length);
    expect(errors.pop().code).to.equal('wrong-element');
  });
});

describe('<lt-custom-layout>', () => {
  it('puts children at their locations, and keeps them through a change of template', async () => {
    await onServer(({ ui, kept, CustomLayout, TextField, Label }) => {
      const template = '<style>p { color: rgb(1, 2, 3) }</style><p><slot name="b"></slot></p><slot name="a">';
      kept.layout = ui.expose('it', new CustomLayout({ template }));
      kept.layout.put('a', new TextField({ caption: 'A' })).put('b', new Label({ text: 'B' }));
    });
    const page = await live(
      html`<div>
        <lt-custom-layout connect="it"></lt-custom-layout>
        <p>Page</p>
      </div>`,
    );
    const [layout, outside] = page.children;
    const [field, label] = layout.children;
    const color = (element) => getComputedStyle(element).color;
    expect(box(label).top).to.be.below(box(field).top);
    expect([color(label), color(outside)]).to.eql(['rgb(1, 2, 3)', 'rgb(0, 0, 0)']);
    await expect(layout).to.be.accessible();

    field.focus();
    for (const template of ['<div><slot name="a"></slot></div><p><slot name="b"></slot></p>', '']) {
      await onServer(({ kept }, template) => void (kept.layout.template = template), template);
      expect(box(field).top).to.be.below(box(label).top);
      expect(color(label)).to.equal('rgb(0, 0, 0)');
      expect(document.activeElement === field).to.equal(true);
    }
  });

  it("falls back on its own template if the theme's does not load", async () => {
    const layout = await fixture(
      `<lt-custom-layout
        style="--lt-layout-gone: url(/liitin/gone.html)"
        template-name="gone"
        template="<p>Own</p>"
      ></lt-custom-layout>`,
    );
    await until(() => part(layout, 'content').textContent.includes('Own'));
    expect(errors.pop().message).to.match(/did not load from .*gone\.html.*404/);
  });
});

describe('<lt-dialog>', () => {
  /** A button that opens a dialog, which has a field and a button. */
  async function opened(init) {
    await onServer(({ ui, kept, Button, Dialog, TextField, VerticalLayout }, init) => {
      const opener = new Button({ caption: 'Edit' });
      kept.changes = [];
      kept.dialog = new Dialog({ caption: 'Customer', ...init });
      kept.dialog.add(new TextField({ caption: 'Name' }), new Button({ caption: 'Save', slot: 'footer' }));
      kept.dialog.on('change', ({ value, fromUser }) => kept.changes.push([value, fromUser]));
      kept.holder = new VerticalLayout().add(kept.dialog);
      opener.on('click', () => (kept.dialog.open = true));
      ui.expose('it', new VerticalLayout().add(opener, kept.holder));
    }, init ?? {});
    const layout = await live(html`<lt-vertical-layout connect="it"></lt-vertical-layout>`);
    const [opener, dialog] = layout.querySelectorAll('lt-button, lt-dialog');
    const isShown = () => part(dialog, 'dialog').matches(':modal');
    opener.focus();
    await press('Enter');
    await until(isShown);
    return { opener, dialog, isShown };
  }

  it('takes the focus, and returns it at Escape or its close button', async () => {
    const { opener, dialog, isShown } = await opened();
    expect(document.activeElement.localName).to.equal('lt-text-field');
    await expect(dialog).to.be.accessible();
    let closes = 0;
    dialog.addEventListener('close', () => closes++);
    await press('Escape');
    await until(() => !isShown() && document.activeElement === opener);

    await press('Enter');
    await until(isShown);
    for (const key of ['Tab', 'Tab', 'Enter']) await press(key);
    await until(() => !isShown() && document.activeElement === opener);
    await connection.idle();
    const cycle = [
      [true, false],
      [false, true],
    ];
    expect(await onServer(({ kept }) => kept.changes)).to.eql([...cycle, ...cycle]);
    expect(closes).to.equal(2);
  });

  it('stays while it is read-only, whatever the user presses', async () => {
    const { dialog, isShown } = await opened({ readOnly: true });
    for (let count = 0; count < 3; count++) await press('Escape');
    await until(isShown);
    expect([dialog.open, part(dialog, 'close')]).to.eql([true, null]);
  });

  for (const [way, end] of Object.entries({
    closed: ({ kept }) => void (kept.dialog.open = false),
    hidden: ({ kept }) => void (kept.dialog.hidden = true),
    'in a hidden layout': ({ kept }) => void (kept.holder.hidden = true),
    removed: ({ kept }) => void kept.holder.clear(),
  })) {
    it(`frees the page and returns the focus when it is ${way} on the server`, async () => {
      const { opener, isShown } = await opened();
      await onServer(end);
      await until(() => !isShown() && document.activeElement === opener);
    });
  }

  it('waits while the page hides what is around it', async () => {
    const section = await fixture(html`<section hidden><lt-dialog open>x</lt-dialog></section>`);
    const isShown = () => part(section.firstChild, 'dialog').matches(':modal');
    await nextFrame();
    expect(isShown()).to.equal(false);
    section.hidden = false;
    await until(isShown);
  });

  it('has the width that is set, mirrors, and has replaceable words', async () => {
    const dialog = await fixture(html`<lt-dialog open dir="rtl" lang="he" width="300px">x</lt-dialog>`);
    setWords({ dialogClose: 'סגור', dialogLabel: 'חלון' }, 'he');
    await nextFrame();
    const [frame, close] = [part(dialog, 'dialog'), part(dialog, 'close')];
    expect([box(frame).width, frame.ariaLabel, close.ariaLabel]).to.eql([300, 'חלון', 'סגור']);
    expect(box(close).right).to.be.below(box(frame).left + 100);
  });

  it('leaves a notification within reach', async () => {
    const { dialog } = await opened();
    await onServer(({ ui }) => void ui.notify('Not saved', { kind: 'error' }));
    await until(() => dialog.querySelector('lt-notifications')?.shadowRoot.querySelector('button'));
    const notifications = dialog.querySelector('lt-notifications');
    const close = part(notifications, 'close');
    close.focus();
    expect(close.matches(':focus')).to.equal(true);
    await onServer(({ kept }) => void kept.holder.clear());
    await until(() => notifications.parentNode === document.body && notifications.matches(':popover-open'));
    close.click();
  });
});

describe('ui.notify', () => {
  const host = () => document.querySelector('lt-notifications');
  const texts = () =>
    [...(host()?.shadowRoot.querySelectorAll('[part=text]') ?? [])].map((text) => text.textContent).join();

  it('shows text as text, until the user or the server dismisses it', async () => {
    const input = await fixture(html`<input aria-label="Name" />`);
    input.focus();
    setWords({ notificationDismiss: 'Away' });
    await onServer(({ ui, kept }) => {
      ui.notify('<b>Failed</b>', { kind: 'error' });
      kept.dismiss = ui.notify('Working', { duration: Infinity });
    });
    await until(() => texts() === '<b>Failed</b>,Working');
    expect(document.activeElement === input).to.equal(true);
    expect([part(host(), 'text').role, part(host(), 'close').ariaLabel]).to.eql(['alert', 'Away']);
    await expect(host()).to.be.accessible();

    await onServer(({ kept }) => void kept.dismiss());
    await until(() => texts() === '<b>Failed</b>');
    await press('Tab');
    await press('Enter');
    await until(() => !host() && document.activeElement === input);
  });

  it('shows five at a time, each for its duration', async () => {
    await onServer(({ ui, kept }) => {
      kept.all = [1, 2, 3, 4, 5].map((number) => ui.notify(`${number}`, { duration: Infinity }));
      ui.notify('6', { duration: 300 });
    });
    await until(() => texts() === '1,2,3,4,5');
    await onServer(({ kept }) => kept.all.forEach((dismiss) => dismiss()));
    await until(() => texts() === '6');
    await until(() => !host());
  });
});
