// The picture: for each label, where it starts on the left, and where it ends up on the right.

// The namespace is a name, and is never fetched. An element from the parser has it.
const svgNamespace = new DOMParser().parseFromString('<svg></svg>', 'text/html').querySelector('svg').namespaceURI;
const svg = (tag, attributes, ...children) => fill(document.createElementNS(svgNamespace, tag), attributes, children);

const mostLabels = 12;
const mostBoxes = 5;
const box = {height: 36, step: 42, left: {x: 2, width: 215}, middle: {x: 270, width: 120}, right: {x: 443, width: 215}};

// Cuts the middle out of a text that is too long for its box. The tooltip has all of it.
function shorten(text, most) {
  const letters = [...text];
  const half = Math.floor((most - 1) / 2);
  return letters.length <= most ? text : `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}

function few(stops) {
  if (stops.length <= mostBoxes) return stops;
  return [...stops.slice(0, mostBoxes - 1), {kind: 'more', name: `${stops.length - mostBoxes + 1} more`, caption: stops[0].verb}];
}

function drawBox(stop, column, y) {
  const line = (text, offset, style, letterWidth) =>
    svg('text', {x: column.x + 9, y: y + offset, class: style}, shorten(text, Math.floor((column.width - 16) / letterWidth)));
  const group = svg('g', {class: stop.kind},
    svg('title', {}, `${stop.name}: ${stop.caption}`),
    svg('rect', {x: column.x, y: y - box.height / 2, width: column.width, height: box.height, rx: 6}),
    line(stop.name, -3, 'name', 7.3), line(stop.caption, 12, 'caption', 6));
  if (stop.choose) {
    fill(group, {role: 'button', tabindex: 0}, []);
    group.addEventListener('click', stop.choose);
    group.addEventListener('keydown', event => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      stop.choose();
    });
  }
  return group;
}

function drawArrow(kind, from, fromY, to, toY) {
  const [start, end] = [from.x + from.width, to.x - 7];
  const bend = (start + end) / 2;
  return svg('g', {class: kind},
    svg('path', {d: `M${start} ${fromY} C${bend} ${fromY} ${bend} ${toY} ${end} ${toY}`}),
    svg('path', {class: 'arrow', d: `M${end} ${toY - 4} l7 4 l-7 4 z`}));
}

function drawLabel(label, found, choose) {
  const stopsOf = (notes, kind, verb) => few((notes ?? []).map(n => ({kind, verb, name: n.message, caption: `${verb} · ${where(n.place)}`})));
  const leaks = groupBy(report.isAudit ? [] : found, facets.sink).map(([sink, group]) => ({
    kind: 'leak', verb: 'refused', name: sink, caption: `refused · ${count(group.length, noun)}`, choose: () => choose(label.name, sink),
  }));
  const starts = stopsOf(label.starts, 'start', 'starts');
  const ends = [...few(leaks), ...stopsOf(label.accepted, 'accepted', 'trusted'), ...stopsOf(label.released, 'released', 'released')];
  const height = Math.max(starts.length, ends.length, 1) * box.step;
  const middle = height / 2;
  const yOf = (i, stops) => middle + (i - (stops.length - 1) / 2) * box.step;
  const itself = {kind: 'label', name: label.name, caption: count(found.length, noun), choose: found.length && (() => choose(label.name, ''))};
  return svg('svg', {viewBox: `0 0 660 ${height}`, role: 'group', 'aria-label': `The label ${label.name}`},
    starts.flatMap((stop, i) => [drawArrow(stop.kind, box.left, yOf(i, starts), box.middle, middle), drawBox(stop, box.left, yOf(i, starts))]),
    drawBox(itself, box.middle, middle),
    ends.flatMap((stop, i) => [drawArrow(stop.kind, box.middle, middle, box.right, yOf(i, ends)), drawBox(stop, box.right, yOf(i, ends))]));
}

// Draws the labels with the most entries, and the one that is wanted. choose(label, sink) filters the list.
function drawPicture(shown, wanted, choose) {
  const found = new Map(groupBy(shown, entry => entry.labels ?? []));
  const labels = new Map([...found.keys()].map(name => [name, {name}]));
  for (const label of report.labels ?? []) labels.set(label.name, label);
  const drawn = [...labels.values()].filter((label, i) => i < mostLabels || label.name === wanted);
  byId('overview').hidden = labels.size === 0;
  byId('picture').replaceChildren(...drawn.map(label => drawLabel(label, found.get(label.name) ?? [], choose)));
  if (drawn.length < labels.size) {
    byId('picture').append(html('p', {}, `${count(labels.size - drawn.length, 'more label')}. Choose one in the filter to draw it.`));
  }
}

