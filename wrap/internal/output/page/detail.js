// The details of one entry: its way through the source, and what to do.

function showSource(placeNumber) {
  const {file, line, from, to, excerpt: [before, marked, after]} = report.places[placeNumber];
  const text = number => report.files[file].lines[number] ?? '';
  if (!line || !marked && !text(line)) return null;
  const block = html('pre', {class: 'source'});
  for (let number = from; number <= to; number++) {
    const code = number === line && marked ? [before, html('mark', {}, marked), after] : [text(number)];
    block.append(html('div', {class: number === line ? 'here' : ''}, html('span', {class: 'number'}, `${number}`), html('span', {}, code)));
  }
  return block;
}

const showCaption = note => html('p', {class: 'caption-line'}, html('span', {}, note.message), html('span', {class: 'where'}, where(note.place)));

const showNote = note => [showCaption(note), showSource(note.place)];

function showPragmas(lines) {
  const text = lines.join('\n');
  const code = html('code', {}, text);
  const button = html('button', {type: 'button'}, 'Copy');
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = 'Copied';
    } catch {
      // A browser may keep the clipboard from a local file. The user can still copy a selection.
      getSelection().selectAllChildren(code);
      button.textContent = 'Selected';
    }
  });
  return html('div', {class: 'pragma'}, code, button);
}

// A pragma needs a line of its own, right before its statement or declaration.
function placeOfLines(before) {
  if (before === undefined) return html('p', {class: 'placing'}, 'Add this to .flowcc.h, or to another policy header.');
  const [ahead] = report.places[before].excerpt;
  const words = ahead.trim() ? `Break ${where(before)} before the mark, and put this in between.` : `Put this above ${where(before)}.`;
  return [html('p', {class: 'placing'}, words), showSource(before)];
}

function showFix(fix) {
  if (!fix.lines) return showCaption(fix);
  return [fix.message && html('p', {}, fix.message), showPragmas(fix.lines), placeOfLines(fix.before), fix.otherwise && html('p', {}, fix.otherwise)].flat();
}

// The lines of a cause come one in a note, and are copied as one.
function joinBareLines(fixes) {
  const joined = [];
  for (const fix of fixes ?? []) {
    const last = joined.at(-1);
    if (fix.lines && !fix.message && last?.lines && !last.message) last.lines = [...last.lines, ...fix.lines];
    else joined.push({...fix});
  }
  return joined;
}

// step is the index of the entry's own place, which is past the way if that only leads up to it.
function showWay(entry, way, step) {
  const event = entry.members ? 'it enters shared storage here' : entry.isInput ? 'it is used here' : 'it is refused here';
  const end = {message: entry.function ? `${event}, in '${entry.function}'` : event, place: entry.place};
  const steps = step < way.length ? way : [...way, end];
  return html('ol', {}, steps.map((note, at) => html('li', at === step ? {class: 'error'} : {}, showNote(note))));
}

function showWays(entry) {
  const others = (entry.otherWays ?? []).map(({label, way}) => [html('h3', {}, 'And for ', html('code', {}, label)), showWay(entry, way, way.length)]);
  return [html('h3', {}, 'Step by step'), showWay(entry, entry.way ?? [], entry.step ?? 0), ...others.flat()];
}

function showFolding(cause) {
  const button = html('button', {type: 'button', id: 'unfold', 'aria-expanded': Boolean(cause.isUnfolded)},
    `${cause.isUnfolded ? 'Fold' : 'List'} its ${count(cause.members.length, 'finding')}`);
  button.addEventListener('click', () => toggleCause(cause));
  return html('p', {}, button);
}

function replaceDetail(...children) {
  const detail = byId('detail');
  detail.replaceChildren();
  detail.scrollTop = 0;
  fill(detail, {}, children);
  // On a long line, the mark may lie past the edge.
  const marks = [...detail.querySelectorAll('mark')].map(mark => [mark.closest('.source'), mark.offsetLeft, mark.offsetWidth]);
  for (const [source, left, width] of marks) {
    if (left + width > source.clientWidth) source.scrollLeft = left - Math.max(source.clientWidth - width, 0) / 2;
  }
}

// showStop is for a box of the picture that is no finding.
function showStop(title, note) {
  replaceDetail(html('h2', {}, title), showNote(note));
  byId('main').hidden = false;
  byId('detail').focus();
}

function showDetail(entry) {
  if (!entry) return replaceDetail();
  const section = (title, notes, show) =>
    notes?.length && html('section', {}, html('h3', {}, title), notes.map(note => html('div', {class: 'remark'}, show(note))));
  replaceDetail(
    html('p', {class: 'chips'},
      html('span', {class: `chip ${entry.severity}`}, entry.code),
      (entry.labels ?? []).map(name => html('span', {class: 'chip'}, name)),
      entry.known && html('span', {class: 'chip warning'}, 'in the baseline')),
    html('h2', {}, entry.message),
    entry.members && showFolding(entry),
    report.isAudit ? showNote({message: '', place: entry.place}) : showWays(entry),
    section(entry.members ? 'Final sinks' : 'Other final sinks', entry.sinks, showNote),
    section('What to do', joinBareLines(entry.fixes), showFix),
    section('Other annotations', entry.others, showNote));
}

