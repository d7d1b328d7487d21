'use strict';
// The data, and the few ways in which the page makes nodes. None of them reads text as markup.

const byId = id => document.getElementById(id);
const report = JSON.parse(byId('data').textContent);
const entries = report.entries ?? [];
// A cause stands for its members until it is unfolded. It is no finding itself.
const isFinding = entry => !entry.members;
for (const cause of entries) for (const member of cause.members ?? []) entries[member].cause = cause;
const noun = report.isAudit ? 'item' : 'finding';
// A label is a secret or untrusted input, and a page may have both.
const inputs = (entries.length && !report.isAudit ? entries : report.labels ?? []).map(labelled => Boolean(labelled.isInput));
const labelWord = report.isAudit || inputs.includes(true) && inputs.includes(false) ? 'Label' : inputs.includes(true) ? 'Input' : 'Secret';
const isNarrow = matchMedia('(max-width: 800px)');

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

const count = (n, word) => `${n.toLocaleString('en')} ${word}${n === 1 ? '' : 's'}`;

const fileOf = placeNumber => report.files[report.places[placeNumber].file].name;

function where(placeNumber) {
  const {line} = report.places[placeNumber];
  return line ? `${fileOf(placeNumber)}:${line}` : fileOf(placeNumber);
}

// Gives [key, items] pairs, the largest first. An item may have several keys.
function groupBy(items, keysOf) {
  const groups = new Map();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(item);
    }
  }
  return [...groups].sort((a, b) => b[1].length - a[1].length);
}

// Each facet gives the keys of an entry. The brackets keep a stand-in apart from every C name.
const facets = {
  label: entry => entry.labels ?? [entry.releasesAny ? '(any label)' : '(no label)'],
  sink: entry => [entry.sink ?? `(${entry.code})`],
  code: entry => [entry.code],
  file: entry => [fileOf(entry.place)],
};

