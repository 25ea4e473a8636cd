import { expect, fixture } from '@open-wc/testing';
import { until } from '../support/page.js';
import { adornments, box, frames, inputOf, point } from './support.js';

const both = 'value="Ada" lt-reset-button lt-field-icon="kg" lt-field-icon-side="end"';

/** What is wrong with the places of a field's items: nothing, if they and the text lie side by side inside it. */
function faults(owner) {
  const input = inputOf(owner);
  const { left, right, top, bottom } = box(input);
  const { paddingLeft, paddingRight } = getComputedStyle(input);
  const scale = (right - left) / input.offsetWidth;
  const text = {
    left: left + parseFloat(paddingLeft) * scale,
    right: right - parseFloat(paddingRight) * scale,
  };
  const items = adornments(owner).map(box);
  const row = [{ right: left }, ...[text, ...items].sort((a, b) => a.left - b.left), { left: right }];
  return [
    ...(items.length === 2 ? [] : ['missing']),
    ...row.slice(1).flatMap((item, index) => (item.left < row[index].right - 0.5 ? ['overlap'] : [])),
    ...items.flatMap((item) => (Math.abs(item.top + item.bottom - top - bottom) > 3 ? ['off centre'] : [])),
  ];
}
const inPlace = (owner) => until(() => !faults(owner).length);

describe('Items inside a field', () => {
  const places = {
    'a plain block': '<div>FIELD</div>',
    'right-to-left text': '<div dir="rtl">FIELD</div>',
    'a grid with gaps': '<div style="display: grid; grid: auto / 1fr 1fr; gap: 20px">FIELD<p>Next</p></div>',
    'a scaled box': '<div style="scale: 0.8; padding: 30px">FIELD</div>',
    'a modal dialog': '<dialog>FIELD</dialog>',
  };
  for (const [place, markup] of Object.entries(places)) {
    for (const tag of ['input', 'lt-text-field']) {
      it(`lie side by side and shift nothing, on <${tag}> in ${place}`, async () => {
        const parent = await fixture(markup.replace('FIELD', `<${tag} value="Ada"></${tag}>`));
        parent.showModal?.();
        await frames();
        const owner = parent.firstElementChild;
        const layout = () =>
          [parent, owner, parent.querySelector('p') ?? owner].map((element) => box(element).toJSON());
        const before = layout();
        owner.setAttribute('lt-field-icon', 'kg');
        owner.setAttribute('lt-reset-button', '');
        await inPlace(owner);
        owner.setAttribute('lt-field-icon-side', 'end');
        await frames();
        await inPlace(owner);
        expect(layout()).to.eql(before);

        const [button] = adornments(owner, 'reset-button');
        expect(box(button).x < box(owner).x + box(owner).width / 2).to.equal(parent.dir === 'rtl');
        await point(button, 'click');
        expect(owner.value).to.equal('');
      });
    }
  }

  it('follow a field that moves, is resized, and is hidden', async () => {
    const parent = await fixture(`<div style="width: 400px"><p></p><input style="width: 50%" ${both}></div>`);
    const input = parent.querySelector('input');
    await inPlace(input);
    parent.firstChild.style.height = '70px';
    await inPlace(input);
    parent.style.width = '600px';
    await until(() => getComputedStyle(input).width.startsWith('30') && !faults(input).length);
    input.hidden = true;
    await until(() => !adornments(input)[0].checkVisibility({ visibilityProperty: true }));
  });

  it('appear with a panel that was invisible', async () => {
    const panel = await fixture(`<div style="visibility: hidden"><input ${both}></div>`);
    await inPlace(panel.firstChild);
    const visible = () => adornments(panel.firstChild)[0].checkVisibility({ visibilityProperty: true });
    expect(visible()).to.equal(false);
    panel.style.visibility = '';
    await until(visible);
  });

  it('scroll with their field, and are clipped with it', async () => {
    const scroller = await fixture(
      `<div style="height: 100px; margin: 50px; overflow: auto"><input style="height: 30px; margin-block: 3000px" ${both}></div>`,
    );
    const input = scroller.firstChild;
    await until(() => adornments(input).length === 2);
    await frames();
    expect(document.documentElement.scrollHeight).to.be.below(3000);
    scroller.scrollTop = 3018;
    await inPlace(input);
    const { x, width } = box(adornments(input, 'reset-button')[0]);
    const hit = (offset) =>
      document.elementFromPoint(x + width / 2, box(scroller).top + offset) === input.nextSibling;
    expect([hit(4), hit(-4)]).to.eql([true, false]);
  });

  it('show an icon by URL as an image, named only by its label', async () => {
    const url = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;
    const input = await fixture(`<input lt-field-icon="${url}">`);
    await until(() => adornments(input).length);
    const [icon] = adornments(input);
    expect([icon.querySelector('img').src, icon.ariaHidden]).to.eql([url, 'true']);
    input.setAttribute('lt-field-icon-label', 'Search');
    await until(() => icon.ariaLabel === 'Search' && !icon.ariaHidden);
  });
});
