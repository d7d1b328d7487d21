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

function showPragma(text) {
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

function showWay(entry) {
  const event = entry.members ? 'it enters shared storage here' : 'it is refused here';
  const end = {message: entry.function ? `${event}, in '${entry.function}'` : event, place: entry.place};
  const way = entry.way ?? [], step = entry.step ?? 0;
  const steps = step < way.length ? way : [...way, end];
  return html('ol', {}, steps.map((note, at) => html('li', at === step ? {class: 'error'} : {}, showNote(note))));
}

function showFolding(cause) {
  const button = html('button', {type: 'button', id: 'unfold', 'aria-expanded': Boolean(cause.isUnfolded)},
    `${cause.isUnfolded ? 'Fold' : 'List'} its ${count(cause.members.length, 'finding')}`);
  button.addEventListener('click', () => toggleCause(cause));
  return html('p', {}, button);
}

function showDetail(entry) {
  const detail = byId('detail');
  detail.replaceChildren();
  detail.scrollTop = 0;
  if (!entry) return;
  const section = (title, notes, show) => notes && html('section', {}, html('h3', {}, title), notes.map(note => html('div', {class: 'remark'}, show(note))));
  fill(detail, {}, [
    html('p', {class: 'chips'},
      html('span', {class: `chip ${entry.severity}`}, entry.code),
      (entry.labels ?? []).map(name => html('span', {class: 'chip'}, name)),
      entry.known && html('span', {class: 'chip warning'}, 'in the baseline')),
    html('h2', {}, entry.message),
    entry.members && showFolding(entry),
    report.isAudit ? showNote({message: '', place: entry.place}) : [html('h3', {}, 'Step by step'), showWay(entry)],
    section(entry.members ? 'Final sinks' : 'Other final sinks', entry.sinks, showNote),
    section('What to do', entry.fixes, fix => [fix.message && showCaption(fix), fix.pragma && showPragma(fix.pragma)]),
    section('Other annotations', entry.others, showNote),
  ]);
}

