// Draws one run's slots and their use against its instruction count, with a tick for each collection.

const brief = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).format;

/** A click calls choose with the nearest recorded collection. */
function drawTimeline(run, current, narrow, choose) {
  const [width, height] = narrow ? [230, 150] : [620, 250];
  const [left, top, bottom] = [40, 16, height - 32];
  const most = Math.max(1, run.slots, ...run.timeline.flatMap((point) => [point.slots, point.slotsBefore]));
  const x = (steps) => left + (width - left - 4) * steps / Math.max(1, run.instructions);
  const y = (slots) => bottom - (bottom - top) * slots / most;
  const area = (style, start, before, after, end) => svg('path', { class: style, d: `M${x(0)} ${bottom}V${y(start)}`
    + run.timeline.map((point) => `L${x(point.steps)} ${y(point[before])}L${x(point.endSteps)} ${y(point[after])}`).join('')
    + `L${x(run.instructions)} ${y(end)}V${bottom}z` });
  // A lazy sweep frees while the program allocates, so the slots in use can hide what a collection achieved.
  const survivors = svg('path', { class: 'survivors', d: `M${x(0)} ${bottom}`
    + run.timeline.filter((point) => point.finished).map((point) => `H${x(point.steps)}V${y(point.survivors)}`).join('')
    + `H${x(run.instructions)}V${bottom}z` });
  const label = (text, across, down, anchor, style = '') => svg('text', { x: across, y: down, 'text-anchor': anchor, class: style }, text);
  const upright = (style, steps, y1, y2) => svg('line', { class: style, x1: x(steps), x2: x(steps), y1, y2 });
  const now = run.collections.find((collection) => collection.number === current);
  const chart = svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img',
    'aria-label': `${counted(run.total, 'collection')}; at most ${counted(most, 'slot')}` },
    run.timeline.length > 0 && [area('capacity', run.timeline[0].slotsBefore, 'slotsBefore', 'slots', run.slots), area('in-use', 0, 'liveBefore', 'live', run.live), survivors],
    [0, most / 2, most].flatMap((slots) => [svg('line', { x1: left - 3, x2: slots ? left : width - 4, y1: y(slots), y2: y(slots) }), label(brief(slots), left - 6, y(slots) + 4, 'end')]),
    run.timeline.map((point) => upright(point.major ? 'major' : 'minor', point.steps, bottom + 3, bottom + (point.major ? 14 : 9))),
    now && [upright('now', now.steps, top - 2, bottom + 14), label(`#${current}`, x(now.steps), top - 6, x(now.steps) > width - 30 ? 'end' : 'middle', 'now')],
    label('0', left, height - 4, 'middle'), label(`${brief(run.instructions)} instructions`, width - 4, height - 4, 'end'));
  chart.addEventListener('click', (event) => {
    const box = chart.getBoundingClientRect();
    const distance = (collection) => Math.abs(x(collection.steps) - (event.clientX - box.left) * width / box.width);
    const nearest = run.collections.toSorted((a, b) => distance(a) - distance(b))[0];
    if (nearest) choose(nearest.number);
  });
  return html('article', 'card chart timeline', runTitle(run), chart, html('p', 'note', counted(run.total, 'collection')));
}
