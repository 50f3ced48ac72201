// Draws one heap map: cells in the order of their addresses, a row at a time.

/** In the order of HeapMap.State. */
const STATES = [['free', 'free'], ['fresh', 'made since'], ['live', 'live'], ['old', 'old'], ['pinned', 'pinned'], ['moved', 'moved'], ['accident', 'kept by accident']];
const FULL = 9;

function drawHeap(run, collection) {
  const heap = collection.heap;
  const cells = heap.cells.length / 2;
  const across = Math.max(16, Math.ceil(Math.sqrt(cells * 1.8)));
  const cursor = svg('rect', { class: 'cursor', width: 1, height: 1, visibility: 'hidden' });
  const map = svg('svg', { viewBox: `0 0 ${across} ${Math.max(1, Math.ceil(cells / across))}`, tabindex: 0, role: 'img',
    'aria-label': 'Heap map. The arrow keys move from cell to cell.' }, paintCells(heap, across), cursor);
  const readout = html('p', 'note readout', heap.slotSize
    ? `${counted(heap.pageCount, 'page')}; a cell is ${counted(heap.slotsInCell, 'slot')}.`
    : `The objects that there were, by address; a cell is ${counted(heap.slotsInCell, 'object')}.`);
  readout.setAttribute('aria-live', 'polite');
  let at = 0;
  const point = (cell) => {
    if (cell < 0 || cell >= cells) return;
    at = cell;
    filled(cursor, { x: cell % across, y: Math.floor(cell / across), visibility: 'visible' }, []);
    readout.textContent = describeCell(heap, cell);
  };
  map.addEventListener('pointermove', (event) => {
    const box = map.getBoundingClientRect();
    const side = box.width / across;
    point(Math.floor((event.clientY - box.top) / side) * across + Math.floor((event.clientX - box.left) / side));
  });
  map.addEventListener('keydown', (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -across, ArrowDown: across }[event.key];
    if (step && !event.altKey) {
      event.preventDefault();
      point(at + step);
    }
  });
  const key = STATES.map(([style, title], state) => (style !== 'accident' || collection.stack)
    && (style !== 'fresh' || heap.totals[state] > 0)
    && html('li', '', html('i', `mark ${style}`), title, html('b', '', count(heap.totals[state]))));
  return html('article', 'card chart heap', runTitle(run), map, html('ul', 'key', key), readout,
    !collection.stack && html('p', 'note', 'Not tracked, so what was kept by accident is not known.'),
    !collection.finished && html('p', 'note', 'This collection had not finished, so some of these objects are garbage.'));
}

/** One path for each look, since a browser is slow with thousands of elements. */
function paintCells(heap, across) {
  const paths = new Map();
  for (let cell = 0; cell < heap.cells.length / 2; cell++) {
    const look = heap.cells.slice(2 * cell, 2 * cell + 2);
    paths.set(look, `${paths.get(look) ?? ''}M${cell % across} ${Math.floor(cell / across)}h.86v.86h-.86z`);
  }
  return [...paths].map(([[state, fullness], d]) => svg('path', { d, class: STATES[state][0],
    'fill-opacity': ['live', 'old'].includes(STATES[state][0]) ? 0.35 + 0.65 * fullness / FULL : 1 }));
}

function describeCell(heap, cell) {
  const slot = cell * heap.slotsInCell;
  const page = heap.pages.findLast(([first]) => first <= slot);
  const where = page ? `0x${(BigInt(page[1]) + BigInt((slot - page[0]) * heap.slotSize)).toString(16)}` : `slot ${count(slot)}`;
  const state = STATES[heap.cells[2 * cell]][1];
  return heap.slotsInCell === 1 || state === 'free' ? `${where}: ${state}`
    : `From ${where}: ${state}, up to ${Math.round(100 * heap.cells[2 * cell + 1] / FULL)}% full`;
}
