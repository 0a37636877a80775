// The city page's sections on what went wrong in the fits and in the logs.
'use strict';

linkcov.health = (() => {
  const { el, empty } = linkcov.dom;
  const { address, findings, format, page, routes, table } = linkcov;
  const FIRST_ROWS = 8;

  function troubles(city) {
    const columns = [
      table.text('Route', ({ view, fit }) =>
        routes.link(view, { period: fit.period, section: 'sampler' }),
      ),
      table.text('Fit', ({ view, fit }) =>
        table.twoLines(format.ends(view), findings.when({ view, period: fit.period })),
      ),
      table.text('Status', ({ fit }) => table.status(fit.status)),
      table.text('Why', ({ fit }) => el('div.small', {}, fit.reason)),
    ];
    const shown =
      address.get('fits') === 'all' ? city.troubles : city.troubles.slice(0, FIRST_ROWS);
    const total = Object.values(city.trouble_counts).reduce((sum, count) => sum + count, 0);
    return [
      table.of('Fits that need attention', columns, shown),
      shown.length < city.troubles.length &&
        el(
          'button.more',
          { type: 'button', onclick: () => address.set({ fits: 'all' }) },
          `Show ${format.whole(city.troubles.length - shown.length)} more`,
        ),
      city.troubles.length < total &&
        el('p.caption', {}, `The table “fits” has all ${format.whole(total)}.`),
    ];
  }

  function fits(city) {
    const count = (status) => format.whole(city.trouble_counts[status] ?? 0);
    const lead = `A fit is one pattern, day type and period. ${count('failed')} failed, ${count('not_converged')} did not converge and ${count('too_few_trips')} had too few trips.`;
    return page.folded(
      'attention',
      'Fits to check',
      city.troubles.length > 0 && lead,
      page.region('div.card', ['fits'], () =>
        city.troubles.length === 0 ? empty('Every fit converged.') : troubles(city),
      ),
    );
  }

  function notices(title, found) {
    const examples = (notice) =>
      notice.examples.length > 0 &&
      el(
        'details',
        {},
        el('summary', {}, 'Examples'),
        notice.examples.map((example) => el('div.example', {}, example)),
      );
    const columns = [
      table.text('What was found', (notice) => [
        el('div', {}, notice.description),
        examples(notice),
      ]),
      table.text('Notice', (notice) =>
        el(
          `code.badge.${notice.severity}`,
          {},
          notice.severity === 'warning' ? `! ${notice.code}` : notice.code,
        ),
      ),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      found.length === 0 ? empty('None.') : table.of(title, columns, found),
    );
  }

  function logs(city) {
    const { rows_read: all = 0, rows_set_aside: unused = 0, files = 0 } = city.counts;
    const [read, aside] = [all - city.rows_of_other_dates, unused - city.rows_of_other_dates];
    const sorted = [...city.notices].sort((a, b) => b.count - a.count);
    return page.folded(
      'logs',
      'The logs',
      `Of ${format.count(read, 'row')} on these dates, in ${format.count(files, 'file')}, ${format.whole(aside)} (${format.percent(aside / read, 1)}) were set aside. A notice marked ! deserves a look.`,
      el(
        'div.columns',
        {},
        notices(
          'Rows set aside',
          sorted.filter((notice) => notice.unit === 'rows'),
        ),
        notices(
          'Spans, trips and files',
          sorted.filter((notice) => notice.unit !== 'rows'),
        ),
      ),
    );
  }

  return { fits, logs };
})();
