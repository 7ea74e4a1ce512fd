const entrants = [...DATA.allocators, ...(DATA.libc ? [DATA.libc] : [])];
const percent = (share) => (100 * share).toFixed(1) + '%';

function chart(id, share, text) {
  const measured = entrants.filter((entrant) => entrant !== DATA.libc || id === 'kops');
  bars(byId(id), measured.map((entrant, series) => ({
    label: entrant.allocator,
    series,
    share: entrant[id] === null ? 0 : share(entrant[id], entrant),
    text: entrant[id] === null ? 'failed' : text(entrant[id]),
  })));
}

function table(title, value, text) {
  const columns = entrants.filter((entrant) => entrant.traces.some((trace) => trace.fault || value(trace) != null));
  if (!columns.some((entrant) => entrant.traces.some((trace) => value(trace) != null))) return;
  html(byId('tables'), 'h2', {}, title);
  const grid = html(html(byId('tables'), 'div', { class: 'scroll' }), 'table');
  const heading = html(html(grid, 'thead'), 'tr');
  ['trace', ...columns.map((entrant) => entrant.allocator)].forEach((name) => html(heading, 'th', {}, name));
  const body = html(grid, 'tbody');
  entrants[0].traces.forEach(({ name }, i) => {
    const row = html(body, 'tr');
    html(row, 'td', {}, name);
    for (const trace of columns.map((entrant) => entrant.traces[i])) {
      if (trace.fault) html(row, 'td', { class: 'failed' }, trace.fault.kind);
      else html(row, 'td', {}, value(trace) == null ? '-' : text(value(trace)));
    }
  });
}

for (const entrant of entrants) {
  if (entrant.fault) html(byId('remarks'), 'p', { class: 'failed' }, `${entrant.allocator} failed: ${entrant.fault.message}`);
  if (entrant.note) html(byId('remarks'), 'p', { class: 'quiet' }, `${entrant.allocator} ${entrant.note}.`);
}
table('Utilisation by trace', (trace) => trace.util, percent);
table('Kops by trace', (trace) => trace.kops, grouped);
table('Fragmentation by trace', (trace) => trace.stats?.fragmentation, (share) => share.toFixed(6));
drawToFit(() => {
  const fastest = Math.max(10, ...entrants.map((entrant) => entrant.kops));
  chart('util', (util) => util, percent);
  chart('kops', (kops) => Math.log10(1 + kops) / Math.log10(1 + fastest), grouped);
  chart('index', (index, entrant) => index / entrant.maxIndex, (index) => index.toFixed(1));
});
