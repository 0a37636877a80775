// A view's data file, made easy to ask, and what the address chooses in it. Links count from 1.
'use strict';

linkcov.view = (() => {
  const { range } = linkcov.dom;
  const { address, format, matrix, palette } = linkcov;

  const rowOf = (columns, index) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[index]]));

  const rowsOf = (columns) => Object.values(columns)[0].map((_, index) => rowOf(columns, index));

  /** One entry a link: its seconds, the { links, seconds } of its ragged span, or null. */
  function byLink({ first, times }, links) {
    const entries = Array(first - 1).fill(null);
    for (const time of times) {
      entries.push(
        ...(Array.isArray(time)
          ? Array(time[0]).fill({ links: time[0], seconds: time[1] })
          : [time]),
      );
    }
    return entries.concat(Array(links - entries.length).fill(null));
  }

  function fitOf(data, about, links) {
    const { period } = data.facts;
    const sources = [...data.sources].sort(
      (a, b) => a.borrowed - b.borrowed || format.byName(a.route, b.route),
    );
    const pair = (a, b) => ({ a, b, ...rowOf(data.pairs, matrix.pairIndex(links, a, b)) });
    return {
      ...data,
      period,
      name: format.words(period),
      hours: format.hours(about, period),
      colour: palette.series(about.periods.findIndex(({ name }) => name === period)),
      fitted: data.links.mean.length > 0,
      spread: rowOf(data.spread, 0),
      sources,
      trips: sources.flatMap((source) =>
        source.trips.map((trip) => ({ source, start: trip.start, times: byLink(trip, links) })),
      ),
      pair,
      link: (link) => rowOf(data.links, link - 1),
      /** Stops count from 1 too. */
      journey: (from, to) => rowOf(data.journeys, matrix.pairIndex(links + 1, from, to)),
    };
  }

  /** The pairs that were measured together, by the size of one of their estimates. */
  function strongest(fit, links, most, column = 'correlation_shrunk') {
    const { trips_together: together, [column]: sizes } = fit.pairs;
    return range(links, 1)
      .flatMap((a) => range(links - a, a + 1).map((b) => [a, b, matrix.pairIndex(links, a, b)]))
      .filter(([, , index]) => together[index] > 0)
      .sort((one, other) => Math.abs(sizes[other[2]]) - Math.abs(sizes[one[2]]))
      .slice(0, most)
      .map(([a, b]) => fit.pair(a, b));
  }

  /** Each half hour of the fitted periods, with every link's mean in it. */
  function halfHours(fits, about, links) {
    return fits.flatMap((fit) => {
      const [hour, minute] = about.periods
        .find(({ name }) => name === fit.period)
        .start.split(':')
        .map(Number);
      // The half hour that holds the period's start comes first, and those past midnight last.
      const sinceStart = (slot) => (slot.minute + 29 - 60 * hour - minute + 1440) % 1440;
      return range(fit.time_of_day.minute.length / links)
        .map((slot) => ({
          fit,
          minute: fit.time_of_day.minute[slot * links],
          means: fit.time_of_day.mean.slice(slot * links, (slot + 1) * links),
        }))
        .sort((one, other) => sinceStart(one) - sinceStart(other));
    });
  }

  /** Every row of running times, from the start of service on: after the day's longest break. */
  function runningTimes(fits) {
    const rows = fits.flatMap((fit) => rowsOf(fit.running_times).map((row) => ({ fit, ...row })));
    const minutes = [...new Set(rows.map((row) => row.minute))].sort((a, b) => a - b);
    const breaks = minutes.map((minute, index) => (minute - minutes.at(index - 1) + 1440) % 1440);
    const start = minutes[breaks.indexOf(Math.max(...breaks))];
    return rows
      .map((row) => ({ ...row, since: (row.minute - start + 1440) % 1440 }))
      .filter((row) => row.p85 != null)
      .sort((one, other) => one.since - other.since);
  }

  function of(data) {
    const { links } = data.title;
    const fits = data.fits.map((fit) => fitOf(fit, data.about, links));
    const [busiest] = [...fits].sort(
      (a, b) => b.fitted - a.fitted || b.facts.own_trips - a.facts.own_trips,
    );
    const [first = { a: 1, b: 2 }] = strongest(busiest, links, 1);
    return {
      ...data,
      links,
      fits,
      halfHours: halfHours(fits, data.about, links),
      runningTimes: runningTimes(fits),
      busiest,
      rowsOf,
      isWhole: (row) => row.first_link === data.trip.from + 1 && row.last_link === data.trip.to,
      stopLabels: format.numbered(data.stops),
      linkName: (link) => format.link(data.stops, link),
      strongest: (fit, most, column) => strongest(fit, links, most, column),
      chosenFit: () => fits.find((fit) => fit.period === address.get('period')) ?? busiest,
      chosenPair: () => address.twoNumbers('pair', links) ?? [first.a, first.b],
    };
  }

  const whyUnfitted = ({ name, facts }) =>
    `${name} has no estimates: ${facts.reason ?? format.words(facts.status)}`.replace(/\.?$/, '.');

  return { of, whyUnfitted };
})();
