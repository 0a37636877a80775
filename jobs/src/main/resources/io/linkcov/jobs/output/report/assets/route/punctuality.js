// The route page's section on how punctual the buses were, as measured.
'use strict';

linkcov.punctuality = (() => {
  const { el } = linkcov.dom;
  const { format, page, shares } = linkcov;

  const FEWEST_TRIPS = 4;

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

  /** The hours with enough trips. In the others, one bus would decide the share. */
  function hours(view) {
    const all = view.fits.flatMap((fit) => view.rowsOf(fit.punctuality_by_hour));
    const first = Math.floor((view.runningTimes[0]?.minute ?? 0) / 60);
    const since = (row) => (row.hour - first + 25) % 24;
    const points = Math.max(...view.fits.map((fit) => fit.punctuality.link.length));
    return pooled(all, 'hour', 'visits')
      .filter((row) => row.count >= FEWEST_TRIPS * points)
      .sort((one, other) => since(one) - since(other));
  }

  function throughTheDay(view) {
    const rows = hours(view);
    return (
      rows.length > 0 &&
      shares.chart(
        'punctuality-hours',
        'Through the day',
        'All timing points together, by the hour in which the trip left. Hours with under four trips are left out.',
        rows,
        rows.map((row) => format.clock(60 * row.hour)),
      )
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

  /** The figure of the city's list, which is over all directions and day types. */
  function ofRoute({ service: { route } }) {
    const sum = (column) => route.reduce((total, row) => total + row[column], 0);
    const share = (row) => row.on_time / row.visits;
    const [worst] = [...route].sort((one, other) => share(one) - share(other));
    return (
      route.length > 1 &&
      `The whole route is ${format.percent(sum('on_time') / sum('visits'))} on time, and least so on ${format.words(worst.day_type)} service${worst.of_direction && ` in direction ${worst.of_direction}`} (${format.percent(share(worst))}).`
    );
  }

  /** Its share on time, and where and when that is lowest. */
  function sentence(view) {
    const all = measured(view);
    if (all.count === 0) {
      return null;
    }
    const worst = (rows) =>
      rows.length > 1 && rows.reduce((one, other) => (other.on_time < one.on_time ? other : one));
    const stop = worst(
      pooled(
        view.fits.flatMap((fit) => view.rowsOf(fit.punctuality)),
        'link',
        'trips',
      ).filter((row) => row.count >= FEWEST_TRIPS),
    );
    const hour = worst(hours(view));
    const lowest = [
      stop && `at ${view.stops[stop.link - 1]} (${format.percent(stop.on_time)})`,
      hour &&
        `for trips that leave from ${format.clock(60 * hour.hour)} to ${format.clock(60 * ((hour.hour + 1) % 24))} (${format.percent(hour.on_time)})`,
    ].filter(Boolean);
    return [
      ofRoute(view),
      `In this direction on this type of day, ${format.percent(all.on_time)} of the buses are on time, ${format.percent(all.early)} early and ${format.percent(all.late)} late.${lowest.length > 0 ? ` Fewest are on time ${lowest.join(', and ')}.` : ''}`,
    ]
      .filter(Boolean)
      .join(' ');
  }

  return { section, sentence };
})();
