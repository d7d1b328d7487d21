// The filters: which entries match, what the menus offer, and how they outlast a visit to another page.

const menus = ['label', 'sink', 'code'];
const groupings = report.isAudit ?
  [[labelWord, 'label', 'code'], ['Kind', 'code', 'label'], ['File', 'file', 'code']] :
  [[labelWord, 'label', 'sink'], ['Sink', 'sink', 'label'], ['File', 'file', 'sink']];

// What releases every label counts for each.
const has = (entry, facet, key) => facets[facet](entry).includes(key) || facet === 'label' && entry.releasesAny && !key.startsWith('(');

const inScope = () => entries.filter(entry => isFinding(entry) && (!entry.known || byId('known').checked));

const isFiltered = () => Boolean(byId('search').value.trim() || menus.some(facet => byId(facet).value));

function wordsOf(entry) {
  const notes = [entry, entry.way, entry.sinks, entry.otherWays?.map(other => other.way)].flat(2).filter(Boolean);
  return [entry.code, entry.function, entry.sink, entry.labels, entry.functions, notes.map(note => [note.message, where(note.place)])]
    .flat(2).join('\n').toLowerCase();
}

// Gives the entries that pass the words and some of the menus.
function matching(byMenus = menus) {
  const words = byId('search').value.toLowerCase().split(/\s+/);
  const wanted = byMenus.map(facet => [facet, byId(facet).value]).filter(([, key]) => key);
  return inScope().filter(entry => words.every(word => entry.words.includes(word)) && wanted.every(([facet, key]) => has(entry, facet, key)));
}

function fillMenus() {
  for (const facet of menus) {
    const menu = byId(facet);
    const was = menu.value;
    // A label with no entry is there too, so that it can be drawn.
    const labels = facet === 'label' && report.labels || [];
    const keys = new Set([...groupBy(inScope(), facets[facet]).map(([key]) => key), ...labels.map(label => label.name)]);
    menu.replaceChildren(new Option('All', ''));
    fill(menu, {}, [...keys].map(key => new Option(key, key, false, key === was)));
  }
}

// Each choice counts what it would list, with the other filters as they are.
function countInMenus() {
  for (const facet of menus) {
    const others = matching(menus.filter(other => other !== facet));
    const groups = new Map(groupBy(others, facets[facet]));
    const forAll = others.filter(entry => entry.releasesAny);
    for (const option of [...byId(facet).options].slice(1)) {
      const listed = new Set([...groups.get(option.value) ?? [], ...forAll.filter(entry => has(entry, facet, option.value))]);
      option.text = `${option.value} (${listed.size})`;
    }
  }
}

const controls = ['search', ...menus, 'grouping'];

// A browser would bring the controls back by itself, but only after the list has been made.
function saveFilters() {
  history.replaceState({known: byId('known').checked, values: controls.map(id => byId(id).value)}, '');
}

function setUpFilters() {
  fill(byId('grouping'), {}, groupings.map(([name], i) => new Option(name, i)));
  byId('label-word').textContent = labelWord;
  byId('known-field').hidden = !entries.some(entry => entry.known);
  byId('sink').parentNode.hidden = report.isAudit;
  for (const entry of entries) entry.words = wordsOf(entry);
  const saved = performance.getEntriesByType('navigation')[0]?.type === 'back_forward' ? history.state : null;
  byId('known').checked = Boolean(saved?.known);
  fillMenus();
  saved?.values.forEach((value, i) => {
    const control = byId(controls[i]);
    // The file may have been written anew since.
    if (!control.options || [...control.options].some(option => option.value === value)) control.value = value;
  });
}

function applyFilters() {
  countInMenus();
  showList();
  byId('list').scrollTop = 0;
}

function filterBy(label, sink) {
  [byId('label').value, byId('sink').value, byId('code').value, byId('search').value] = [label, sink, '', ''];
  saveFilters();
  applyFilters();
  moveTo(0);
}

