// Explains the chosen word, and moves between words by keyboard.

const VERDICTS = {
  'real-root': { title: 'Real root', sign: '●' },
  'accidental-root': { title: 'Accidental root', sign: '▲' },
  missed: { title: 'Missed reference', sign: '✕' },
  'not-a-pointer': { title: 'Not a pointer' },
  unread: { title: 'Not read' },
};

function inspect(button, row, stack) {
  closeInspector();
  button.setAttribute('aria-current', 'true');
  const target = row.target;
  for (const other of button.closest('.stack').querySelectorAll('[data-object]')) {
    other.classList.toggle('same-object', other.dataset.object === target?.object);
  }
  const frame = stack.frames.find((each) => each.depth === row.frame);
  const place = [row.address, row.register, row.name, frame && `in ${frame.function} ${frame.at}`];
  const close = html('button', '', 'Close (Esc)');
  close.addEventListener('click', closeInspector);
  const panel = byId('inspector');
  panel.className = row.verdict;
  filled(panel, {}, [
    close,
    html('p', '', html('b', '', `${VERDICTS[row.verdict].title}. `), stack.reasons[row.tag]),
    html('p', 'note', html('code', '', row.value), ` at ${place.filter(Boolean).join(' · ')}`,
      row.written && ` · written at ${row.written}`),
    target && html('p', 'note', `It leads to the ${target.type} at ${target.object}, made at ${target.made}. `,
      row.verdict === 'missed' && (target.kept ? 'Another root keeps that alive, but this word does not pin it.' : 'Nothing else keeps that alive.')),
  ]).hidden = false;
}

function closeInspector() {
  byId('inspector').hidden = true;
  byId('inspector').replaceChildren();
  document.querySelector('.word[aria-current]')?.removeAttribute('aria-current');
  document.querySelectorAll('.same-object').forEach((word) => word.classList.remove('same-object'));
}

/** Makes a stack one stop for Tab, with the arrow keys moving inside it and to its neighbours. */
function navigable(card) {
  const first = card.querySelector('.missed.word') ?? card.querySelector('.notable') ?? card.querySelector('button');
  first?.setAttribute('tabindex', 0);
  card.addEventListener('focusin', (event) => {
    card.querySelector('[tabindex="0"]')?.setAttribute('tabindex', -1);
    event.target.setAttribute('tabindex', 0);
  });
  card.addEventListener('keydown', (event) => {
    const words = [...card.querySelectorAll('button')];
    const at = words.indexOf(event.target);
    const next = {
      ArrowUp: words[at - 1],
      ArrowDown: words[at + 1],
      Home: words[0],
      End: words.at(-1),
      ArrowLeft: card.previousElementSibling?.querySelector('[tabindex="0"]'),
      ArrowRight: card.nextElementSibling?.querySelector('[tabindex="0"]'),
    }[event.key];
    if (next && !event.altKey) {
      event.preventDefault();
      next.focus();
    }
  });
  return card;
}
