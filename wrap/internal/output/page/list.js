// The heading, the filters, the list and the keys.

const groupings = report.isAudit ?
  [['Label', 'label', 'code'], ['Kind', 'code', 'label'], ['File', 'file', 'code']] :
  [['Secret', 'label', 'sink'], ['Sink', 'sink', 'label'], ['File', 'file', 'sink']];
const menus = ['label', 'sink', 'code'];
const list = byId('list');

// rows are the list's {node, entry} pairs from the top, and chosen indexes them.
let rows = [];
let chosen = -1;

function showHeading() {
  const title = `flowcc ${report.isAudit ? 'audit' : 'check'}: ${report.project}`;
  document.title = byId('title').textContent = title;
  byId('summary').textContent = `${report.summary} · flowcc ${report.version}`;
  const fresh = entries.filter(entry => isFinding(entry) && !entry.known).length;
  const {baseline, problems = [], warnings = []} = report;
  byId('verdict').textContent = baseline ? `${count(fresh, 'new finding')}, ${baseline.known} known, ${baseline.gone} gone` : count(fresh, noun);
  if (report.leftOut) byId('verdict').append(`, ${report.leftOut} left out`);
  if (!report.isAudit) byId('verdict').className = fresh || problems.length ? 'error' : warnings.length ? 'warning' : 'clean';
  const notice = severity => text => html('p', {class: `notice ${severity}`}, `${severity}: ${text}`);
  fill(byId('notices'), {}, [problems.map(notice('error')), warnings.map(notice('warning'))]);
}

function setUpFilters() {
  fill(byId('grouping'), {}, groupings.map(([name], i) => new Option(name, i)));
  byId('known-field').hidden = !entries.some(entry => entry.known);
  byId('sink').parentNode.hidden = report.isAudit;
  if (report.isAudit) {
    byId('label').previousSibling.textContent = 'Label ';
    list.setAttribute('aria-label', 'Items');
  }
  for (const entry of entries) {
    entry.words = [entry.message, entry.code, entry.function, entry.sink, ...entry.labels ?? [],
      ...[entry, ...entry.way ?? []].map(note => where(note.place))].join('\n').toLowerCase();
  }
}

const inScope = () => entries.filter(entry => isFinding(entry) && (!entry.known || byId('known').checked));

function fillMenus() {
  for (const facet of menus) {
    const menu = byId(facet);
    const was = menu.value;
    const groups = new Map(groupBy(inScope(), facets[facet]));
    // A label with no entry is there too, so that it can be drawn.
    for (const {name} of facet === 'label' && report.labels || []) groups.set(name, groups.get(name) ?? []);
    menu.replaceChildren(new Option('All', ''));
    fill(menu, {}, [...groups].map(([key, group]) => new Option(`${key} (${group.length})`, key, false, key === was)));
  }
}

function matching() {
  const words = byId('search').value.toLowerCase().split(/\s+/);
  const wanted = menus.map(facet => [facets[facet], byId(facet).value]).filter(([, key]) => key);
  return inScope().filter(entry =>
    words.every(word => entry.words.includes(word)) && wanted.every(([keysOf, key]) => keysOf(entry).includes(key)));
}

// Gives the findings that are listed, and the causes of the others. A filter looks into every cause.
function fold(findings) {
  const isFiltered = byId('search').value.trim() || menus.some(facet => byId(facet).value);
  const causes = new Set(findings.map(entry => entry.cause).filter(Boolean));
  return [findings.filter(entry => !entry.cause || entry.standsOut || entry.cause.isUnfolded || isFiltered), [...causes]];
}

function toggleCause(cause) {
  cause.isUnfolded = !cause.isUnfolded;
  showList();
  moveTo(chosen);
}

function showRow(entry) {
  const place = [where(entry.place), entry.function && `in ${entry.function}`, entry.known && '(known)'].filter(Boolean).join(' ');
  const node = html('div', {class: 'row', id: `row-${rows.length}`, role: 'option', 'aria-selected': false},
    html('div', {class: 'where'}, place), html('div', {}, entry.message));
  rows.push({node, entry});
  return node;
}

function showList() {
  const [, outer, inner] = groupings[byId('grouping').value];
  const was = rows[chosen]?.entry;
  const shown = matching();
  const [listed, causes] = fold(shown);
  const heading = (style, key, group) => html('div', {class: style, 'aria-hidden': true}, html('span', {}, key), html('span', {}, `${group.length}`));
  [rows, chosen] = [[], -1];
  list.replaceChildren();
  list.removeAttribute('aria-activedescendant');
  fill(list, {}, groupBy(listed, facets[outer]).map(([key, group]) =>
    html('div', {role: 'presentation'}, heading('group', key, group), groupBy(group, facets[inner]).map(([subkey, subgroup]) =>
      html('div', {role: 'group', 'aria-label': `${key}, ${subkey}`}, heading('subgroup', subkey, subgroup), subgroup.map(showRow))))));
  if (causes.length) list.append(html('div', {role: 'group', 'aria-label': 'Causes'}, heading('group', 'Causes', causes), causes.map(showRow)));
  byId('count').textContent = `${shown.length.toLocaleString('en')} of ${count(inScope().length, noun)}`;
  if (!shown.length) list.append(html('p', {class: 'empty'}, inScope().length ? 'Nothing matches the filter.' : 'No new findings.'));
  choose(Math.max(rows.findIndex(row => row.entry === was), 0));
}

function choose(index) {
  rows[chosen]?.node.setAttribute('aria-selected', false);
  chosen = Math.min(Math.max(index, 0), rows.length - 1);
  const row = rows[chosen];
  showDetail(row?.entry);
  if (!row) return;
  row.node.setAttribute('aria-selected', true);
  list.setAttribute('aria-activedescendant', row.node.id);
}

function moveTo(index) {
  choose(index);
  list.focus({preventScroll: true});
  rows[chosen]?.node.scrollIntoView({block: 'nearest'});
}

function showPicture() {
  drawPicture(inScope(), byId('label').value, (label, sink) => {
    [byId('label').value, byId('sink').value, byId('code').value, byId('search').value] = [label, sink, '', ''];
    showList();
    moveTo(0);
  });
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const by = step => () => moveTo(chosen + step);
  const back = by(0);
  const anywhere = {'/': () => byId('search').focus(), j: by(1), k: by(-1)};
  const keys = {
    search: {Enter: back, ArrowDown: back},
    list: {
      ...anywhere, ArrowDown: by(1), ArrowUp: by(-1), PageDown: by(10), PageUp: by(-10), Home: by(-Infinity), End: by(Infinity),
      Enter: () => byId('detail').focus(),
    },
  }[event.target.id] ?? (event.target.matches('select') ? {} : {...anywhere, Escape: back});
  if (!Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
}

showHeading();
setUpFilters();
fillMenus();
showPicture();
showList();
byId('main').hidden = entries.length === 0;
document.addEventListener('keydown', onKey);
list.addEventListener('click', event => {
  const node = event.target.closest('.row');
  if (node) choose(rows.findIndex(row => row.node === node));
});
byId('filters').addEventListener('input', event => {
  if (event.target.id === 'known') fillMenus();
  if (event.target.id === 'known' || event.target.id === 'label') showPicture();
  showList();
});
