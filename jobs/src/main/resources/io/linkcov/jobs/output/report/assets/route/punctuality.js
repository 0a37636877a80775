// The route page's section on how punctual the buses were, as measured.
'use strict';

linkcov.punctuality = (() => {
  const { el } = linkcov.dom;
  const { format, page, shares } = linkcov;

  /** Each key's rows as one, weighed by their counts. */
  function pooled(rows, key, count) {
    const keys = [...new Set(rows.map((row) => row[key]))];
    return keys.map((value) => ({
      [key]: value,
      ...shares.pooled(
        rows.filter((row) => row[key] === value),
        count,
      ),
    }));
  }

  function alongTheRoute(view) {
    const fit = view.chosenFit();
    const rows = view.rowsOf(fit.punctuality).map((row) => ({ ...row, count: row.trips }));
    return (
      rows.length > 0 &&
      shares.chart(
        'punctuality-stops',
        `Along the route, ${fit.name.toLowerCase()}`,
        'Departures from each timing point, and arrivals at the last.',
        rows,
        rows.map((row) => view.stopLabels[row.link - 1]),
        { tilted: true },
      )
    );
  }

  function throughTheDay(view) {
    const all = view.fits.flatMap((fit) => view.rowsOf(fit.punctuality_by_hour));
    const first = Math.floor((view.runningTimes[0]?.minute ?? 0) / 60);
    const since = (row) => (row.hour - first + 25) % 24;
    const rows = pooled(all, 'hour', 'visits').sort((one, other) => since(one) - since(other));
    return shares.chart(
      'punctuality-hours',
      'Through the day',
      'All timing points together, by the hour in which the trip left.',
      rows,
      rows.map((row) => format.clock(60 * row.hour)),
    );
  }

  const measured = (view) =>
    shares.pooled(
      view.fits.flatMap((fit) => view.rowsOf(fit.punctuality)),
      'trips',
    );

  const section = (view) =>
    measured(view).count > 0 &&
    page.section(
      'punctuality',
      'Punctuality',
      `As measured. ${shares.rule(view.about)}`,
      el(
        'div.stack',
        {},
        page.region('div', ['period'], () => alongTheRoute(view)),
        throughTheDay(view),
      ),
    );

  return { section, measured };
})();
