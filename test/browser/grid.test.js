import { expect, fixture, html, nextFrame } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { setWords } from 'liitin/elements';
import { connection, live, onServer, part, until } from './support/page.js';

/** Shows a grid of `total` rows between two buttons. Its fetch waits for `kept.gate`. */
async function showGrid(total, options = {}, dir = 'ltr') {
  await onServer(
    ({ ui, kept, Grid, Button }, total, options) => {
      kept.heard = [];
      kept.total = total;
      const component = ({ id }) => {
        const button = new Button({ caption: 'Open' });
        button.on('click', () => kept.heard.push(`open ${id}`));
        return button;
      };
      const columns = [
        { key: 'name', caption: 'Name', sortable: true },
        { key: 'id', caption: 'Number', align: 'end', hideBelow: 500 },
        { key: 'open', caption: 'Open', width: '6em', component },
      ];
      const fetch = async ({ offset, limit, sort }) => {
        await kept.gate?.();
        const idAt = (index) => (sort?.direction === 'descending' ? kept.total - 1 - index : index);
        const rows = Array.from({ length: limit }, (_, at) => idAt(offset + at));
        return { total: kept.total, rows: rows.map((id) => ({ id, name: `<b>${id}` })) };
      };
      kept.grid = ui.expose('it', new Grid({ caption: 'Rows', rowKey: 'id', columns, fetch, ...options }));
      kept.grid.on('activate', ({ row }) => kept.heard.push(`activate ${row.id}`));
    },
    total,
    options,
  );
  const box = await live(
    html`<div dir=${dir}><button>Before</button><lt-grid connect="it"></lt-grid><button>After</button></div>`,
  );
  const grid = box.querySelector('lt-grid');
  if (total) await until(() => inView(grid)[0] === 0);
  return grid;
}

const all = (grid, selector) => [...grid.shadowRoot.querySelectorAll(selector)];
const scroller = (grid) => all(grid, '[role=grid]')[0];
const idOf = (row) => Number(/<b>(\d+)/.exec(row.textContent)?.[1]);
const rowOf = (grid, id) => all(grid, '[part~=row]').find((row) => idOf(row) === id);
const selected = (grid) => all(grid, '[aria-selected=true]').map(idOf);

/** The ids of the rows that are wholly visible. */
function inView(grid) {
  const top = part(grid, 'header').getBoundingClientRect().bottom - 1;
  const { bottom } = scroller(grid).getBoundingClientRect();
  const isInside = (box) => box.height && box.top >= top && box.bottom <= bottom + 1;
  return all(grid, '[part~=row]')
    .filter((row) => isInside(row.getBoundingClientRect()))
    .map(idOf);
}

/** The focused cell's row and column, where the header is row -1. */
function focused(grid) {
  const cell = grid.shadowRoot.activeElement;
  return cell && [cell.parentElement.getAttribute('aria-rowindex') - 2, Number(cell.dataset.column)];
}

async function press(...keys) {
  for (const key of keys) {
    const [last, ...modifiers] = key.split('+').reverse();
    for (const down of modifiers) await sendKeys({ down });
    await sendKeys({ press: last });
    for (const up of modifiers) await sendKeys({ up });
  }
  await connection.idle();
}

async function click(element, modifier) {
  const { x, y, width, height } = element.getBoundingClientRect();
  if (modifier) await sendKeys({ down: modifier });
  await sendMouse({ type: 'click', position: [x + width / 2, y + height / 2].map(Math.round) });
  if (modifier) await sendKeys({ up: modifier });
  await connection.idle();
}

const scrollToRow = async (grid, index) => {
  await onServer(({ kept }, index) => kept.grid.scrollToRow(index), index);
  await until(() => inView(grid)[0] === index);
};

describe('<lt-grid>', function () {
  this.timeout(60_000);

  for (const total of [1000, 1e6, 1e9]) {
    it(`scrolls to each end of ${total} rows, and by single rows between, in a small DOM`, async () => {
      const grid = await showGrid(total);
      const view = scroller(grid);
      view.scrollTop = view.scrollHeight;
      await until(() => inView(grid).at(-1) === total - 1);
      view.scrollTop = (view.scrollHeight - view.clientHeight) / 2;
      await until(() => Math.abs(inView(grid)[0] / total - 0.5) < 0.01);

      const middle = total / 2 + 77;
      await scrollToRow(grid, middle);
      view.scrollTop += 3 * rowOf(grid, middle).offsetHeight;
      await until(() => inView(grid)[0] === middle + 3);
      // The thumb goes back to where it belongs, and the rows stay.
      const share = () => view.scrollTop / (view.scrollHeight - view.clientHeight);
      await until(() => total < 1e6 || Math.abs(share() - (middle + 3) / total) < 1.5e-5);
      await nextFrame();
      expect(inView(grid)[0]).to.equal(middle + 3);

      expect(view.getAttribute('aria-rowcount')).to.equal(`${total + 1}`);
      expect(all(grid, '[part~=row]').length).to.be.below(30);
      expect(grid.children.length).to.equal(50);
      view.scrollTop = 0;
      await until(() => inView(grid)[0] === 0);
    });
  }

  it('is one tab stop, in which the keys of the grid pattern work', async () => {
    const grid = await showGrid(1e6, { selectionMode: 'single' });
    await expect(grid).to.be.accessible();
    grid.previousElementSibling.focus();
    await press('Tab');
    expect(focused(grid)).to.eql([-1, 0]);
    await press('ArrowDown', 'ArrowDown', 'ArrowRight', 'Enter');
    expect([focused(grid), selected(grid)]).to.eql([[1, 1], [1]]);
    await press('Tab');
    expect(document.activeElement.textContent).to.equal('After');
    await press('Shift+Tab', 'End', 'Enter', 'Enter', 'Escape');
    expect(focused(grid)).to.eql([1, 2]);
    expect(await onServer(({ kept }) => kept.heard)).to.eql(['activate 1', 'open 1']);

    // The focused button is made again, and keeps the focus.
    await press('F2');
    const button = document.activeElement;
    await onServer(({ kept }) => kept.grid.refresh());
    expect([button.localName, document.activeElement === button]).to.eql(['lt-button', true]);
    await press('Escape');
    expect(focused(grid)).to.eql([1, 2]);

    await press('Control+End');
    await until(() => inView(grid).at(-1) === 999_999);
    const pageUp = 999_999 - inView(grid).length;
    await press('PageUp', 'Home');
    expect(focused(grid)).to.eql([pageUp, 0]);
    scroller(grid).scrollTop = 0;
    await until(() => inView(grid)[0] === 0);
    expect([focused(grid), selected(grid)]).to.eql([[pageUp, 0], [1]]);
    await press('Tab', 'Shift+Tab');
    await until(() => inView(grid).includes(pageUp));

    await press('Control+Home', 'ArrowUp', 'Enter');
    await press(' ');
    await until(() => inView(grid)[0] === 999_999);
    expect([focused(grid), part(grid, 'header-cell').getAttribute('aria-sort')]).to.eql([
      [-1, 0],
      'descending',
    ]);
  });

  it('selects several rows by pointer and keys, and yields to the server', async () => {
    const grid = await showGrid(1e6, { selectionMode: 'multiple' });
    await click(rowOf(grid, 1));
    await click(rowOf(grid, 3), 'Shift');
    await click(rowOf(grid, 2));
    await click(grid.children[0]);
    expect(selected(grid)).to.eql([1, 3]);
    await click(rowOf(grid, 5));
    await press('Shift+ArrowDown');
    expect(selected(grid)).to.eql([1, 3, 5, 6]);
    await expect(grid).to.be.accessible();

    await scrollToRow(grid, 400);
    await click(rowOf(grid, 401));
    await scrollToRow(grid, 900);
    expect(await onServer(({ kept }) => kept.grid.selection.length)).to.equal(5);
    await press(' ');
    const rowHeight = rowOf(grid, 900).offsetHeight;
    for (let top = 870; top >= 600; top -= 30) {
      scroller(grid).scrollTop -= 30 * rowHeight;
      await until(() => inView(grid)[0] === top);
    }
    await click(rowOf(grid, 601), 'Shift');
    expect(await onServer(({ kept }) => kept.grid.selection.length)).to.equal(305);

    await scrollToRow(grid, 0);
    await onServer(({ kept: { grid } }) => {
      grid.on('select', ({ previous, fromUser }) => fromUser && (grid.selection = previous));
    });
    await click(rowOf(grid, 0));
    await until(() => `${selected(grid)}` === '1,3,5,6');
  });

  it('says when it is empty, loading or has failed, in words that can be replaced', async () => {
    const grid = await showGrid(0);
    const notice = () => part(grid, 'notice').textContent.replace(/\s+/g, ' ').trim();
    expect(notice()).to.equal('No rows to show');
    await expect(grid).to.be.accessible();

    await onServer(({ kept }) => {
      kept.gate = () => Promise.reject(new Error('hunter2'));
      return kept.grid.refresh();
    });
    expect(notice()).to.equal('The rows could not be loaded. Try again');
    await expect(grid).to.be.accessible();
    grid.lang = 'fi';
    setWords({ gridLoading: 'Ladataan…' }, 'fi');

    await onServer(({ kept }) => {
      kept.total = 5;
      kept.gate = () => new Promise((resolve) => (kept.openGate = resolve));
    });
    part(grid, 'retry').click();
    await until(() => notice() === 'Ladataan…');
    expect([scroller(grid).getAttribute('aria-busy'), focused(grid)]).to.eql(['true', [-1, 0]]);
    await onServer(({ kept }) => kept.openGate());
    await until(() => inView(grid).length === 5);
    expect(notice()).to.equal('');
    await expect(await fixture(html`<lt-grid></lt-grid>`)).to.be.accessible();
  });

  it('fits 375 px right to left, and keeps its place when hidden, moved or shortened', async () => {
    const grid = await showGrid(1e6, { width: '375px', caption: '' }, 'rtl');
    await until(() => all(grid, '[role=columnheader]').length === 2);
    grid.setAttribute('aria-label', 'Rows');
    await until(() => scroller(grid).ariaLabel === 'Rows');
    const [name, open] = all(grid, '[role=columnheader]').map((cell) => cell.getBoundingClientRect());
    expect(name.left).to.be.above(open.left);
    expect(scroller(grid).scrollWidth).to.equal(scroller(grid).clientWidth);
    grid.focus();
    await press('ArrowLeft');
    expect(focused(grid)).to.eql([-1, 1]);
    await expect(grid).to.be.accessible();

    await scrollToRow(grid, 654_321);
    scroller(grid).scrollTop += rowOf(grid, 654_321).offsetHeight;
    // The grid hears of it only then.
    await nextFrame();
    await until(() => inView(grid)[0] === 654_322);
    await onServer(({ kept }) => void (kept.grid.hidden = true));
    await nextFrame();
    await onServer(({ kept }) => void (kept.grid.hidden = false));
    await until(() => inView(grid)[0] === 654_322);
    grid.parentElement.append(grid);
    await nextFrame();
    await until(() => inView(grid)[0] === 654_322);
    await onServer(({ kept }) => ((kept.total = 100), kept.grid.refresh()));
    await until(() => inView(grid).at(-1) === 99);
    await onServer(({ kept }) => void (kept.grid.height = '40em'));
    await until(() => inView(grid).length > 10 && inView(grid).at(-1) === 99);
  });
});
