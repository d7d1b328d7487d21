// The list.

const list = byId('list');

// rows are the list's {node, entry} pairs from the top, and chosen indexes them.
let rows = [];
let chosen = -1;

// Gives the findings that are listed, and the causes of the others. A filter looks into every cause.
function fold(findings) {
  const looksInside = isFiltered();
  const causes = new Set(findings.map(entry => entry.cause).filter(Boolean));
  return [findings.filter(entry => !entry.cause || entry.standsOut || entry.cause.isUnfolded || looksInside), [...causes]];
}

function toggleCause(cause) {
  cause.isUnfolded = !cause.isUnfolded;
  showList();
  moveTo(rows.findIndex(row => row.entry === cause));
}

function showRow(entry) {
  const place = [where(entry.place), entry.function && `in ${entry.function}`, entry.known && '(known)'].filter(Boolean).join(' ');
  const node = html('div', {class: 'row', id: `row-${rows.length}`, role: 'option', 'aria-selected': false},
    html('div', {class: 'where'}, place), html('div', {}, entry.message));
  rows.push({node, entry});
  return node;
}

// An entry is listed once, so one with two labels is in a group for the two.
const groupedBy = (some, facet) => groupBy(some, entry => [facets[facet](entry).join(', ')]);

function showList() {
  const [, outer, inner] = groupings[byId('grouping').value];
  const shown = matching();
  const [listed, causes] = fold(shown);
  const heading = (style, key, group) => html('div', {class: style, 'aria-hidden': true}, html('span', {}, key), html('span', {}, `${group.length}`));
  [rows, chosen] = [[], -1];
  list.replaceChildren();
  list.removeAttribute('aria-activedescendant');
  fill(list, {}, groupedBy(listed, outer).map(([key, group]) =>
    html('div', {role: 'presentation'}, heading('group', key, group), groupedBy(group, inner).map(([subkey, subgroup]) =>
      html('div', {role: 'group', 'aria-label': `${key}, ${subkey}`}, heading('subgroup', subkey, subgroup), subgroup.map(showRow))))));
  if (causes.length) list.append(html('div', {role: 'group', 'aria-label': 'Causes'}, heading('group', 'Causes', causes), causes.map(showRow)));
  byId('count').textContent = `${shown.length.toLocaleString('en')} of ${count(inScope().length, noun)}`;
  if (!shown.length) list.append(html('p', {class: 'empty'}, inScope().length ? 'Nothing matches the filter.' : 'No new findings.'));
  choose(0);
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

