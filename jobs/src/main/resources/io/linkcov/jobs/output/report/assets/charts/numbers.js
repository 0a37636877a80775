// A figure's numbers as a table, for a keyboard, a screen reader or a spreadsheet.
// Each chart and map has figures(), which gives a row of titles and then rows of texts and numbers.
'use strict';

linkcov.numbers = (() => {
  const { el, fill } = linkcov.dom;
  const { format, table } = linkcov;
  const MOST_SHOWN = 500;

  const plain = (value) =>
    typeof value === 'number'
      ? Number.isFinite(value)
        ? Number(value.toFixed(3))
        : ''
      : (value ?? '');

  /** Charts side by side become one table, which says of each row whose it is. */
  function rowsOf(figure) {
    const charts = [...figure.querySelectorAll('.chart, .map')];
    const tables = charts.map((chart) => chart.figures().map((row) => row.map(plain)));
    const name = (chart) =>
      chart.closest('.panel')?.querySelector('h4').textContent ?? chart.getAttribute('aria-label');
    return tables.length === 1
      ? tables[0]
      : tables.flatMap(([titles, ...rows], at) => [
          ...(String(titles) === String(tables[at - 1]?.[0]) ? [] : [['Chart', ...titles]]),
          ...rows.map((row) => [name(charts[at]), ...row]),
        ]);
  }

  /** A spreadsheet would run a text that starts like a formula. */
  const field = (value) =>
    typeof value === 'number' || value === ''
      ? value
      : `"${value
          .replace(/[\u2068\u2069]/g, '')
          .replace(/^\s*[=+\-@]/, "'$&")
          .replaceAll('"', '""')}"`;

  function content(figure, name) {
    const all = rowsOf(figure);
    const [titles, ...rows] = all;
    const columns = titles.map((title, at) =>
      (rows.some((row) => typeof row[at] === 'number') ? table.number : table.text)(title, (row) =>
        String(row[at] ?? ''),
      ),
    );
    const csv = () => `\ufeff${all.map((row) => `${row.map(field).join(',')}\r\n`).join('')}`;
    const onclick = () =>
      linkcov.dom.download(new Blob([csv()], { type: 'text/csv' }), `linkcov-${name}.csv`);
    return [
      el('button.save', { type: 'button', id: `csv-${name}`, onclick }, 'Save as CSV'),
      table.of(
        `Figures: ${figure.querySelector('h3').textContent}`,
        columns,
        rows.slice(0, MOST_SHOWN),
      ),
      rows.length > MOST_SHOWN &&
        el('p.caption', {}, `The CSV file has all ${format.count(rows.length, 'row')}.`),
    ];
  }

  /** Its table is made when it is opened. The element's update() makes it again. */
  function of(figure, name) {
    const body = el('div');
    const update = () => fill(body, details.open && content(figure, name));
    const details = el(
      'details.numbers',
      { ontoggle: update },
      el('summary', { id: `numbers-${name}` }, 'Show as a table'),
      body,
    );
    return Object.assign(details, { update });
  }

  return { of };
})();
