const marked = DATA.students.filter((student) => student.index !== null);
const valid = DATA.students.filter((student) => student.status === 'ok');

function summarise() {
  const sorted = marked.map((student) => student.index).sort((a, b) => a - b);
  const median = (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
  byId('summary').textContent = `${valid.length} of ${DATA.students.length} valid`
    + (sorted.length ? `; median index ${median.toFixed(1)}` : '');
}

function drawDistribution() {
  const width = DATA.maxIndex / 20;
  const bins = new Array(20).fill(0);
  marked.forEach((student) => bins[Math.min(19, Math.floor(student.index / width))]++);
  const chart = plot(byId('distribution'), exactAxis(DATA.maxIndex, 'perf index'), linearAxis(Math.max(...bins), 'students'));
  bins.forEach((count, i) => {
    const bar = svg(chart.root, 'rect', {
      x: chart.x(i * width) + 1, width: Math.max(1, chart.x(width) - chart.x(0) - 2),
      y: chart.y(count), height: chart.y(0) - chart.y(count), fill: 'var(--series-0)',
    });
    svg(bar, 'title', {}, `${i * width} to ${(i + 1) * width}: ${count}`);
  });
}

function drawScatter() {
  const lowest = Math.min(90, ...valid.map((student) => 100 * student.util));
  const chart = plot(byId('scatter'), logAxis(valid.map((student) => student.kops), 'Kops (log scale)'), linearAxis(100, 'utilisation %', lowest));
  for (const student of valid) {
    const dot = svg(svg(chart.root, 'a', { href: student.link }), 'circle', {
      cx: chart.x(student.kops), cy: chart.y(100 * student.util), r: 4.5, fill: 'var(--series-0)', 'fill-opacity': 0.65,
    });
    svg(dot, 'title', {}, `${student.student}: ${(100 * student.util).toFixed(1)}%, ${grouped(student.kops)} Kops`);
  }
}

function drawFaults() {
  const counts = new Map();
  DATA.students.filter((student) => student.status !== 'ok')
    .forEach(({ status }) => counts.set(status, (counts.get(status) ?? 0) + 1));
  const sorted = [...counts].sort((a, b) => b[1] - a[1]);
  if (!sorted.length) byId('faults').textContent = 'None.';
  else bars(byId('faults'), sorted.map(([label, count]) => ({ label, share: count / sorted[0][1], text: count, series: 1 })));
}

// An empty cell goes last in either direction.
function sortBy(heading) {
  const ascending = heading.getAttribute('aria-sort') !== 'ascending';
  heading.parentElement.querySelectorAll('th').forEach((other) => other.removeAttribute('aria-sort'));
  heading.setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
  const body = byId('students').tBodies[0];
  const cell = (row) => row.cells[heading.cellIndex].textContent;
  const order = 'number' in heading.dataset ? (a, b) => a - b : (a, b) => a.localeCompare(b);
  body.append(...[...body.rows].sort((a, b) => (cell(a) === '') - (cell(b) === '') || (ascending ? 1 : -1) * order(cell(a), cell(b))));
}

summarise();
drawToFit(() => [drawDistribution, drawScatter, drawFaults].forEach((draw) => draw()));
document.querySelectorAll('#students th').forEach((heading) => heading.addEventListener('click', () => sortBy(heading)));
