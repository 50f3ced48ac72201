// Connects the page's controls to its pictures.

const TRIGGERS = {
  newobj: 'an allocation reached the collector\u2019s limit',
  malloc: 'the malloc limit was passed',
  capi: 'the program asked',
  method: 'the program asked',
  stress: 'stress is on',
};

function showRuns(data) {
  const runs = data.runs;
  const narrow = runs.length > 1;
  const recorded = runs.flatMap((run) => run.collections);
  const numbers = [...new Set(recorded.map((collection) => collection.number))].sort((a, b) => a - b);
  listOmissions(data);
  if (numbers.length === 0) return;
  const chooser = byId('collection');
  const total = Math.max(...runs.map((run) => run.total));
  const isTracked = (number) => recorded.some((collection) => collection.number === number && collection.stack);
  chooser.append(...numbers.map((number) => new Option(`${count(number)} of ${count(total)}${isTracked(number) ? '' : ' (heap only)'}`, number)));
  // A row for each collector lines its machines up with those of the others.
  const byCollector = stretches(runs, (run) => run.gc);
  const rows = byCollector[0].length > 2 ? byCollector : [runs];
  const fill = (id, draw) => byId(id).replaceChildren(...rows.map((row) => html('div', 'side-by-side', row.map(draw))));

  function choose(number) {
    const of = (run) => run.collections.find((collection) => collection.number === number);
    const absent = (run, what) => html('article', 'card chart', runTitle(run), html('p', 'note', number > run.total
      ? `This run has ${counted(run.total, 'collection')}.` : `${what} was left out. --collection ${number} records it.`));
    const outcome = (run) => html('span', `chip ${run.status === 0 ? '' : 'bad'}`, run.outcome);
    chooser.value = number;
    closeInspector();
    byId('previous').setAttribute('aria-disabled', number === numbers[0]);
    byId('next').setAttribute('aria-disabled', number === numbers.at(-1));
    byId('moment').textContent = (narrow ? '' : describeMoment(of(runs[0]))) + 'Choose a word to see the reason for its verdict.';
    fill('stacks', (run) => of(run)?.stack ? drawStack(run, of(run).stack, narrow, outcome(run)) : absent(run, 'This stack'));
    fill('heaps', (run) => of(run) ? drawHeap(run, of(run)) : absent(run, 'This heap'));
    fill('timelines', (run) => drawTimeline(run, number, runs.length > 2, choose));
  }

  const step = (by) => choose(numbers[chooser.selectedIndex + by] ?? Number(chooser.value));
  chooser.addEventListener('change', () => step(0));
  byId('every-word').addEventListener('change', () => step(0));
  byId('previous').addEventListener('click', () => step(-1));
  byId('next').addEventListener('click', () => step(1));
  byId('chooser').hidden = byId('pictures').hidden = false;
  const firstMiss = recorded.find((collection) => collection.stack?.totals.missed > 0);
  choose(numbers.includes(data.first) ? data.first : firstMiss?.number ?? numbers[0]);
}

function describeMoment(collection) {
  return `${collection.major ? 'Major' : 'Minor'}, after ${counted(collection.steps, 'instruction')}, because ${TRIGGERS[collection.trigger] ?? collection.trigger}. `;
}

function listOmissions(data) {
  const notes = data.runs.flatMap((run) => {
    const stacks = run.collections.filter((collection) => collection.stack);
    const coarsest = Math.max(1, ...run.collections.map((collection) => collection.heap.slotsInCell));
    const parts = [
      run.total === 0 && 'It never collected, so there is no scan to draw.',
      run.collections.length < run.total && `${count(run.collections.length)} of ${counted(run.total, 'collection')} are recorded; --collection N records any other.`,
      stacks.length < run.collections.length && `${count(stacks.length)} of the ${run.collections.length} recorded have a stack: following values is slow, so it stops after the work of about ${brief(data.trackedSteps)} instructions, unless --collection asks for more.`,
      stacks.some(({ stack }) => stack.leftOut > 0) && 'Of a deep stack, the ends are drawn, and some of the roots between them.',
      run.timeline.length < run.total && `The timeline joins ${count(run.timeline.length)} of the collections.`,
      coarsest > 1 && `A cell of a heap map is up to ${counted(coarsest, 'slot')}; the counts under the map are exact.`,
    ].filter(Boolean);
    return parts.length > 0 ? [html('li', '', html('b', '', `${run.machine} under ${run.gc}. `), parts.join(' '))] : [];
  });
  byId('omissions').append(...notes);
  byId('left-out').hidden = notes.length === 0;
}

function showFindingStacks(stacks) {
  const draw = () => document.querySelectorAll('[data-stack]').forEach((place) => {
    const run = stacks[place.dataset.stack];
    place.replaceChildren(drawStack(run, run.stack, true, html('span', 'chip bad', `collection ${run.stack.collection}`)));
  });
  byId('every-word').addEventListener('change', draw);
  draw();
}

byId('theme').addEventListener('click', () => {
  const style = document.documentElement.style;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
});
document.addEventListener('keydown', (event) => event.key === 'Escape' && closeInspector());

const pageData = JSON.parse(byId('data').textContent);
if (pageData.runs) showRuns(pageData);
if (pageData.stacks?.length > 0) showFindingStacks(pageData.stacks);
