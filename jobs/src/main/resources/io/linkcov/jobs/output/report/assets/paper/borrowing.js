// The paper's Case 2: a real route's periods, with and without the trips of other routes.
'use strict';

linkcov.borrowing = (() => {
  const { el, empty } = linkcov.dom;
  const { address, controls, figure, format, heatMaps, page } = linkcov;

  /** The chosen view of each of the two runs. */
  async function load(views) {
    const id = address.oneOf(
      'view',
      views.map((view) => view.id),
      (views.find((view) => view.fitted) ?? views[0]).id,
    );
    const [alone, borrowing] = await Promise.all(
      ['alone', 'borrowing'].map((run) => linkcov.load(`${run}-${id}`).then(linkcov.view.of)),
    );
    return { views, alone, borrowing };
  }

  function summary(fit) {
    const { correlation_lo: lo, correlation_hi: hi, nonzero } = fit.pairs;
    const widths = lo.flatMap((low, index) => (low == null ? [] : [hi[index] - low]));
    const trips = format.count(fit.facts.own_trips + fit.facts.borrowed_trips, 'trip');
    const width = widths.reduce((a, b) => a + b, 0) / widths.length;
    return fit.fitted
      ? `${trips} · ${format.count(nonzero.filter(Boolean).length, 'nonzero pair')} · intervals ${format.correlation(width)} wide`
      : trips;
  }

  function period(runs, name, index, kind) {
    const panel = (title, view) => {
      const fit = view.fits.find((each) => each.period === name);
      return fit
        ? figure.panel(title, summary(fit), heatMaps.of(view, fit, kind, { enlarged: true }))
        : figure.panel(title, '', empty('No trips.'));
    };
    const { title, about } = runs.borrowing;
    const panels = figure.panels([
      panel('Own trips only', runs.alone),
      panel('With borrowed trips', runs.borrowing),
    ]);
    panels.classList.add('large');
    return figure.of(
      `case2-period-${index + 1}`,
      heatMaps.titled(
        `Route ${title.route}: ${format.when(title, name)}, ${format.hours(about, name)}`,
        kind,
      ),
      heatMaps.sentence(kind),
      panels,
      heatMaps.legend(),
    );
  }

  function content(runs) {
    const kind = heatMaps.chosenKind('masked');
    const name = (view) =>
      [
        `${view.route}: ${format.ends(view)}`,
        format.course(view),
        format.words(view.day_type).toLowerCase(),
      ]
        .filter(Boolean)
        .join(', ');
    return [
      controls.bar(
        controls.select(
          'view',
          'Route, direction and day type',
          runs.views.map((view) => [view.id, name(view)]),
          runs.borrowing.title.id,
          (view) => address.set({ view }),
        ),
        heatMaps.kindSwitch(kind),
      ),
      el(
        'div.stack',
        {},
        runs.borrowing.fits.map((fit, index) => period(runs, fit.period, index, kind)),
      ),
    ];
  }

  const section = (runs) =>
    page.section(
      'borrowing',
      'Case 2: borrowing',
      'A route of the logs in each period, fitted from its own trips and then with those of routes on the same streets.',
      runs
        ? page.region('div.stack', ['matrix'], () => content(runs))
        : empty('This case needs logs. Give them with: linkcov paper --input PATH'),
    );

  return { load, section };
})();
