// A column is { title, cell(row), number?, key? }. One with a key can be sorted by.
'use strict';

linkcov.table = (() => {
  const { el } = linkcov.dom;

  /** The sort is { key, descending, onSort(key) }. A row for which current(row) holds stands out. */
  function of(label, columns, rows, { sort, current } = {}) {
    const style = (column) => (column.number ? '.number' : '');
    const head = (column) => {
      const sorted = sort && column.key === sort.key;
      return el(
        `th${style(column)}`,
        { scope: 'col', 'aria-sort': sorted && (sort.descending ? 'descending' : 'ascending') },
        sort && column.key
          ? el(
              'button',
              { type: 'button', id: `sort-${column.key}`, onclick: () => sort.onSort(column.key) },
              column.title,
            )
          : column.title,
      );
    };
    const line = (row) =>
      el(
        current?.(row) ? 'tr.current' : 'tr',
        {},
        columns.map((column) =>
          el(`td${style(column)}`, { 'data-title': column.title }, column.cell(row)),
        ),
      );
    // A wide table scrolls sideways, which a keyboard can do only once it has the focus.
    return el(
      'div.table',
      { role: 'region', 'aria-label': label, tabindex: 0 },
      el(
        'table',
        {},
        el('thead', {}, el('tr', {}, columns.map(head))),
        el('tbody', {}, rows.map(line)),
      ),
    );
  }

  /** On a phone, a table that is too wide gives each row several lines, with a title on each cell. */
  function fit() {
    for (const holder of document.querySelectorAll('.table:not(.calendar, .numbers .table)')) {
      holder.classList.remove('stacked');
      holder.classList.toggle(
        'stacked',
        document.body.clientWidth < 600 && holder.scrollWidth > holder.clientWidth,
      );
    }
  }

  const text = (title, cell, key) => ({ title, cell, key });
  const number = (title, cell, key) => ({ title, cell, key, number: true });
  const twoLines = (first, second) => [el('div', {}, first), el('div.note', {}, second)];
  const status = (id) => el(`span.badge.${id.replaceAll('_', '-')}`, {}, linkcov.format.words(id));

  return { of, fit, text, number, twoLines, status };
})();
