// The picture: for each label, where it starts and where it ends up. That runs from left to right, or downwards on a narrow screen.

// The namespace is a name, and is never fetched. An element from the parser has it.
const svgNamespace = new DOMParser().parseFromString('<svg></svg>', 'text/html').querySelector('svg').namespaceURI;
const svg = (tag, attributes, ...children) => fill(document.createElementNS(svgNamespace, tag), attributes, children);

const mostLabels = 12;
const mostBoxes = 5;
const box = {height: 36, step: 42};
// unfolded has the lists of boxes that are drawn whole, each by its label and verb.
const unfolded = new Set();

// A layout gives the size of a label's picture, and the {x, y, width} of its boxes.
function inColumns(starts, ends) {
  const height = Math.max(starts, ends, 1) * box.step;
  const column = (x, width, n) => i => ({x, width, y: height / 2 + (i - (n - 1) / 2) * box.step});
  return {width: 660, height, start: column(2, 215, starts), label: column(270, 120, 1)(0), end: column(443, 215, ends), path: across};
}

function inRows(starts, ends) {
  const row = (x, first) => i => ({x, width: 280, y: (first + i + 0.5) * box.step});
  return {width: 340, height: (starts + 1 + ends) * box.step, start: row(2, 0), label: row(30, starts)(0), end: row(58, starts + 1), path: downwards};
}

function across(from, to, endX) {
  const startX = from.x + from.width;
  const bend = (startX + endX) / 2;
  return `M${startX} ${from.y} C${bend} ${from.y} ${bend} ${to.y} ${endX} ${to.y}`;
}

const downwards = (from, to, endX) => `M${from.x + 10} ${from.y + box.height / 2} V${to.y} H${endX}`;

// Cuts the middle out of a text that is too long for its box. The tooltip has all of it.
function shorten(text, most) {
  const letters = [...text];
  const half = Math.floor((most - 1) / 2);
  return letters.length <= most ? text : `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}

function few(label, stops) {
  const key = `${label.name} ${stops[0]?.verb}`;
  if (stops.length <= mostBoxes || unfolded.has(key)) return stops;
  const unfold = () => {
    const index = [...byId('picture').querySelectorAll('[role=button]')].indexOf(document.activeElement);
    unfolded.add(key);
    showPicture();
    byId('picture').querySelectorAll('[role=button]')[index]?.focus();
  };
  return [...stops.slice(0, mostBoxes - 1), {kind: 'more', name: `${stops.length - mostBoxes + 1} more`, caption: stops[0].verb, choose: unfold}];
}

function drawBox(stop, {x, y, width}) {
  const line = (text, offset, style, letterWidth) =>
    svg('text', {x: x + 9, y: y + offset, class: style}, shorten(text, Math.floor((width - 16) / letterWidth)));
  const group = svg('g', {class: stop.kind},
    svg('title', {}, `${stop.name}: ${stop.caption}`),
    svg('rect', {x, y: y - box.height / 2, width, height: box.height, rx: 6}),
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

function drawArrow(kind, layout, from, to) {
  const end = to.x - 7;
  return svg('g', {class: kind}, svg('path', {d: layout.path(from, to, end)}), svg('path', {class: 'arrow', d: `M${end} ${to.y - 4} l7 4 l-7 4 z`}));
}

// A pack's input has no annotation of the user's. It starts at the calls that the findings' ways begin with.
function startsOf(label, found) {
  if (label.starts) return label.starts;
  const isInSource = note => report.places[note.place].line;
  const firsts = found.map(entry => entry.way?.find(isInSource)).filter(Boolean);
  return [...new Map(firsts.map(note => [where(note.place), {message: note.message.match(/'(.+?)'/)?.[1] ?? note.message, place: note.place}])).values()];
}

function drawLabel(label, found) {
  const stopsOf = (notes, kind, verb) => few(label, (notes ?? []).map(note => ({
    kind, verb, name: note.message, caption: `${verb} · ${where(note.place)}`, choose: () => showStop(`${label.name}: ${verb}`, note),
  })));
  const leaks = groupBy(report.isAudit ? [] : found, facets.sink).map(([sink, group]) => ({
    kind: 'leak', verb: 'refused', name: sink, caption: `refused · ${count(group.length, noun)}`, choose: () => filterBy(label.name, sink),
  }));
  const isInput = label.isInput || found.some(entry => entry.isInput);
  const starts = stopsOf(startsOf(label, found), 'start', isInput ? 'comes in' : 'starts');
  const ends = [...few(label, leaks), ...stopsOf(label.accepted, 'accepted', 'trusted'), ...stopsOf(label.released, 'released', isInput ? 'cleaned' : 'released')];
  const layout = (isNarrow.matches ? inRows : inColumns)(starts.length, ends.length);
  const itself = {kind: 'label', name: label.name, caption: count(found.length, noun), choose: found.length && (() => filterBy(label.name, ''))};
  return svg('svg', {viewBox: `0 0 ${layout.width} ${layout.height}`, role: 'group', 'aria-label': `The label ${label.name}`},
    starts.map((stop, i) => drawArrow(stop.kind, layout, layout.start(i), layout.label)),
    ends.map((stop, i) => drawArrow(stop.kind, layout, layout.label, layout.end(i))),
    drawBox(itself, layout.label),
    ends.map((stop, i) => drawBox(stop, layout.end(i))),
    starts.map((stop, i) => drawBox(stop, layout.start(i))));
}

// Draws the labels with the most entries, and the one that the filter has.
function showPicture() {
  const shown = inScope();
  const labels = new Map(groupBy(shown, entry => entry.labels ?? []).map(([name]) => [name, {name}]));
  for (const label of report.labels ?? []) labels.set(label.name, label);
  const drawn = [...labels.values()].filter((label, i) => i < mostLabels || label.name === byId('label').value);
  byId('overview').hidden = labels.size === 0;
  byId('picture').replaceChildren(...drawn.map(label => drawLabel(label, shown.filter(entry => has(entry, 'label', label.name)))));
  if (drawn.length < labels.size) {
    byId('picture').append(html('p', {}, `${count(labels.size - drawn.length, 'more label')}. Choose one in the filter to draw it.`));
  }
}

