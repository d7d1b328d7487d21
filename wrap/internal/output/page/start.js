// The heading, the keys, and the start of the page.

function showHeading() {
  const title = [`flowcc ${report.isAudit ? 'audit' : 'check'}`, report.project].filter(Boolean).join(': ');
  document.title = byId('title').textContent = title;
  byId('summary').textContent = `${report.summary} · flowcc ${report.version}`;
  const fresh = entries.filter(entry => isFinding(entry) && !entry.known).length;
  const {baseline, problems = [], warnings = []} = report;
  byId('verdict').textContent = baseline ? `${count(fresh, 'new finding')}, ${baseline.known} known, ${baseline.gone} gone` : count(fresh, noun);
  if (report.leftOut) byId('verdict').append(`, ${report.leftOut} left out`);
  if (!report.isAudit) byId('verdict').className = fresh || problems.length ? 'error' : warnings.length ? 'warning' : 'clean';
  byId('verdict').hidden = report.hasFailed;
  const notice = (severity, text, output) => html('div', {class: `notice ${severity}`}, `${severity}: ${text}`, output && html('pre', {}, output));
  fill(byId('notices'), {}, [
    problems.map(problem => notice('error', problem.message, problem.compilerOutput)),
    warnings.map(warning => notice('warning', warning)),
    report.hasErrors && notice('note', "there are also errors, which 'flowcc check' shows"),
  ]);
}

// On a narrow screen the details lie below the list.
function readDetail() {
  byId('detail').focus({preventScroll: isNarrow.matches});
  if (isNarrow.matches) byId('detail').scrollIntoView();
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
      Enter: readDetail,
    },
  }[event.target.id] ?? {...anywhere, Escape: back};
  if (!Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
}

showHeading();
setUpFilters();
showPicture();
applyFilters();
byId('main').hidden = entries.length === 0;
if (report.isAudit) list.setAttribute('aria-label', 'Items');
document.addEventListener('keydown', onKey);
isNarrow.addEventListener('change', showPicture);
list.addEventListener('click', event => {
  const node = event.target.closest('.row');
  if (!node) return;
  choose(rows.findIndex(row => row.node === node));
  if (isNarrow.matches) readDetail();
});
byId('filters').addEventListener('input', event => {
  if (event.target.id === 'known') fillMenus();
  if (event.target.id === 'known' || event.target.id === 'label') showPicture();
  saveFilters();
  applyFilters();
});
