// The route page's section on why the whole journey varies.
'use strict';

linkcov.why = (() => {
  const { el } = linkcov.dom;
  const { causes, format, page, table } = linkcov;

  const COLUMNS = [
    table.text('Period', (fit) =>
      table.twoLines(
        fit.name,
        `${format.count(fit.spread.whole_trips, 'trip')} on ${format.count(fit.spread.dates, 'day')}`,
      ),
    ),
    table.number('Spread', (fit) => format.duration(fit.spread.sd)),
    table.text('Parts of the variance', (fit) => causes.bar(fit.spread)),
    table.number('Wider than independence', (fit) => causes.widening(fit.spread)),
  ];

  function section(view) {
    const fits = view.fits.filter((fit) => fit.spread.dates != null);
    const content = () => [
      table.of('Why the journey varies in each period', COLUMNS, fits, {
        current: (fit) => fit === view.chosenFit(),
      }),
      causes.legend(),
      el(
        'p.caption',
        {},
        'The clock calls for a finer timetable, the street for bus priority, and the bus for work on operations. The spread is the journey’s standard deviation. The last column has the clock taken out, and shows a 95% interval.',
      ),
    ];
    return (
      fits.length > 0 &&
      page.section(
        'why',
        'Why',
        'What makes the whole journey’s time vary.',
        page.region('div.card', ['period'], content),
      )
    );
  }

  return { section };
})();
