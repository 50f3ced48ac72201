// Draws one snapshot of the root scan. High addresses are at the top, so each stack grows the way that its machine's does.

const isNotable = (row) => Boolean(VERDICTS[row.verdict].sign);
const highestFirst = (rows) => rows.toSorted((a, b) => Number(BigInt(b.address) - BigInt(a.address)));

/** A narrow card has no room for addresses, and folds all but the roots and the missed references. */
function drawStack(run, stack, narrow, caption) {
  const rowsIn = (...areas) => stack.rows.filter((row) => areas.includes(row.area));
  const view = { stack, narrow, unfolded: byId('every-word').checked };
  view.shifted = stack.ranges.some((range) => range.source === 'shifted');
  // A shifted pass doubles the rows, and nearly all that it adds is noise.
  const onStack = rowsIn('stack', 'shifted').filter((row) => view.unfolded || row.area === 'stack' || isNotable(row));
  const frames = drawFrames(highestFirst(onStack), view);
  const dump = drawFrames(highestFirst(rowsIn('dump')), view);
  return navigable(html('article', `card stack ${narrow ? 'narrow' : ''}`,
    runTitle(run, caption), drawTally(stack),
    stack.growsUp ? drawBlock('Stack', 'grows up ↑', [...dump, ...frames]) : drawBlock('Stack', 'grows down ↓', [...frames, ...dump]),
    drawBlock('Backing store', 'grows up ↑', drawFrames(highestFirst(rowsIn('backing-store')), view)),
    drawBlock('Register file', 'never in memory', drawFrames(stretches(rowsIn('register'), (row) => row.frame).reverse().flat(), view)),
    drawBlock('Suspended threads', '', drawFrames(highestFirst(rowsIn('thread')), view)),
    stack.leftOut > 0 && html('p', 'gap', `${counted(stack.leftOut, 'word')} counted above but not drawn.`)));
}

function drawTally(stack) {
  const read = stack.ranges.reduce((sum, range) => sum + range.words, 0);
  const parts = [['real-root', 'real'], ['accidental-root', 'accidental'], ['missed', 'missed']]
    .filter(([verdict]) => stack.totals[verdict] > 0)
    .flatMap(([verdict, word]) => [' · ', html('b', verdict, `${count(stack.totals[verdict])}\u00a0${word}`)]);
  return html('p', 'tally', `${counted(read, 'word')} read`, parts);
}

function drawBlock(title, remark, frames) {
  return frames.length > 0 && html('div', 'block', html('h4', '', title, html('span', '', remark)), frames);
}

function drawFrames(rows, view) {
  const drawn = [];
  let previous;
  for (const words of stretches(rows, (row) => row.frame)) {
    const frame = view.stack.frames.find((each) => each.depth === words[0].frame);
    const isDump = words[0].area === 'dump';
    const title = isDump ? 'setjmp dump' : frame?.function ?? (words[0].area !== 'thread' && 'outside any frame');
    const box = html('div', `frame ${isDump ? 'dump' : ''}`, title && html('h5', '', html('span', '', title),
      html('small', '', isDump ? 'registers' : frame && describePosition(frame.at, view))));
    let unbroken = [];
    for (const row of words) {
      const skipped = previous && row.address ? Number(BigInt(previous) - BigInt(row.address)) / view.stack.wordSize - 1 : 0;
      // Between threads there is no gap to speak of.
      if (skipped >= 1 && (row.area !== 'thread' || row !== words[0])) {
        filled(box, {}, [drawWords(unbroken, view),
          html('div', `gap ${rails(row, view)}`, row.area === 'thread' ? '⋮' : `⋮ ${counted(Math.floor(skipped), 'word')} left out`)]);
        unbroken = [];
      }
      unbroken.push(row);
      previous = row.address;
    }
    drawn.push(filled(box, {}, drawWords(unbroken, view)));
  }
  return drawn;
}

function describePosition(at, view) {
  if (!at) return 'runtime';
  return view.narrow ? `line ${at.split(':').at(-1)}` : at.split('/').at(-1);
}

function drawWords(rows, view) {
  const isFoldable = (row) => !view.unfolded && !isNotable(row) && (view.narrow || row.value === '0x0');
  return stretches(rows, (row) => isFoldable(row) && row.verdict).flatMap((alike) =>
    isFoldable(alike[0]) && alike.length > (view.narrow ? 1 : 3) ? [drawFold(alike, view)] : alike.map((row) => drawWord(row, view)));
}

function rails(row, view) {
  const onStack = row.area === 'stack' || row.area === 'shifted';
  return row.scanned ? `scanned ${view.shifted && onStack ? 'shifted-too' : ''}` : '';
}

function drawFold(rows, view) {
  const what = rows[0].scanned ? (view.narrow ? 'not pointers' : 'zeros, below heap') : 'not read';
  const fold = html('button', `fold ${rows[0].verdict} ${rails(rows[0], view)}`,
    html('span', 'ticks'), html('span', 'tag', `${rows.length} ${what}`));
  fold.style.setProperty('--words', rows.length);
  fold.addEventListener('click', () => {
    const words = rows.map((row) => drawWord(row, view));
    fold.replaceWith(...words);
    words[0].focus();
  });
  return filled(fold, { tabindex: -1, 'aria-expanded': false }, []);
}

function drawWord(row, view) {
  const digits = row.value.slice(2);
  const offBoundary = row.area === 'shifted';
  const word = html('button', `word ${row.verdict} ${rails(row, view)} ${isNotable(row) ? 'notable' : ''} ${offBoundary ? 'off-boundary' : ''}`,
    html('span', 'address', row.address?.slice(2)),
    html('span', 'name', nameOf(row, view)),
    html('span', 'value', view.narrow && digits.length > 8 ? `…${digits.slice(-7)}` : digits),
    html('span', 'tag', row.tag),
    isNotable(row) && html('span', 'about', describeRoot(row, view)));
  // Some browsers do not focus a button that is clicked.
  ['focus', 'click'].forEach((type) => word.addEventListener(type, () => inspect(word, row, view.stack)));
  return filled(word, row.target ? { tabindex: -1, 'data-object': row.target.object } : { tabindex: -1 }, []);
}

function nameOf(row, view) {
  const name = [row.register, row.name].filter(Boolean).join(' ');
  if (row.area === 'shifted') return name || `off by ${BigInt(row.address) % BigInt(view.stack.wordSize)}`;
  return name || (view.narrow ? `at …${row.address.slice(-4)}` : '');
}

function describeRoot(row, view) {
  const { sign, title } = VERDICTS[row.verdict];
  const fate = row.verdict !== 'missed' ? '' : row.target.kept ? ', kept anyway' : ' lost';
  if (!view.narrow) return `${sign} ${title}: ${row.target.type}${fate} (made at ${row.target.made})`;
  return `${sign} ${row.verdict === 'real-root' ? 'real root' : row.tag}: ${row.target.type}${fate}`;
}
