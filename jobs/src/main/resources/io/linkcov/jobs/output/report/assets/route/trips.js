// The route page's section on the trips that a fit was made from.
'use strict';

linkcov.trips = (() => {
  const { el, range } = linkcov.dom;
  const { chart, figure, format, page, palette, raster, table } = linkcov;
  const MISSING = '#f1f3f5';

  /** Rows between two routes, as a share of all trips. */
  const GAP = 0.015;

  function sourceName(view, source) {
    if (!source.borrowed) {
      return 'Own trips';
    }
    return source.route === view.title.route ? 'Other patterns' : `Route ${source.route}`;
  }

  function state(time) {
    if (time == null) {
      return { colour: MISSING, text: 'Not measured' };
    }
    return time.links
      ? {
          colour: palette.contrast,
          text: `Part of ${time.links} links that took ${format.duration(time.seconds)}`,
        }
      : { colour: palette.accent, text: `Took ${format.duration(time)}` };
  }

  function overview(view, fit) {
    const firstLink = (trip) => trip.times.findIndex((time) => time != null);
    const gap = Array(Math.ceil(GAP * fit.trips.length)).fill(null);
    const rows = [];
    const middles = new Map();
    for (const source of fit.sources.filter(({ trips }) => trips.length > 0)) {
      const trips = fit.trips.filter((trip) => trip.source === source);
      rows.push(...(rows.length ? gap : []));
      middles.set(rows.length + Math.floor(trips.length / 2), sourceName(view, source));
      // A route may lend from several of its patterns, which then stand apart.
      rows.push(...(source.borrowed ? trips.sort((a, b) => firstLink(a) - firstLink(b)) : trips));
    }
    const cells = {
      columns: view.links,
      rows: rows.length,
      colour: (link, row) => (rows[row] ? state(rows[row].times[link]).colour : 'white'),
      figures: () => [
        ['Route', 'Start', ...range(view.links, 1).map((link) => `Link ${link}`)],
        ...rows
          .filter(Boolean)
          .map(({ source, start, times }) => [
            source.route,
            start,
            ...times.map((time) =>
              time?.links ? `${time.seconds} for ${time.links} links` : time,
            ),
          ]),
      ],
      tip: (link, row) => [
        `${link + 1}  ${view.linkName(link + 1)}`,
        ...(rows[row]
          ? [
              `Route ${rows[row].source.route}, ${rows[row].start}`,
              state(rows[row].times[link]).text,
            ]
          : []),
      ],
    };
    const sources = range(rows.length).map((row) => middles.get(row) ?? '');
    const starts = view.stopLabels.slice(0, -1);
    const sampled = fit.sources.some((source) => source.trips.length < source.count);
    return figure.of(
      'trips',
      `Trips by links, ${fit.name.toLowerCase()}`,
      `Each thin row is one trip${sampled ? ' of a random sample' : ''}, coloured where it timed a link alone or only as part of a sum.`,
      raster.of('What each trip measured', cells, (width) => {
        const room = chart.room([...middles.values()], 0.22 * width);
        const below = chart.room(starts, 130);
        return {
          left: room + 12,
          top: 6,
          width: width - room - 16,
          height: Math.min(380, Math.max(60, 12 * rows.length)),
          bottom: below + 12,
          xAxis: chart.namesAxis('', starts, below, {
            axisLabel: { rotate: 90, hideOverlap: false },
          }),
          yAxis: chart.namesAxis('', sources, room, {
            axisLabel: { interval: (row) => middles.has(row) },
          }),
        };
      }),
      figure.legend(
        figure.key(palette.accent, 'Measured'),
        figure.key(palette.contrast, 'Ragged: in a sum of links'),
        figure.key(MISSING, 'Missing'),
      ),
    );
  }

  function counts(view, fit) {
    return el(
      'div.card',
      {},
      el('h3', {}, 'Where the trips come from'),
      table.of(
        'Trips by source route',
        [
          table.text('Source', (source) => sourceName(view, source)),
          table.number('Trips', (source) => format.whole(source.count)),
          table.number('Drawn', (source) => format.whole(source.trips.length)),
        ],
        fit.sources,
      ),
      el(
        'p.caption',
        {},
        `Of these, ${format.whole(fit.facts.complete_trips)} measured every link alone, and ${format.whole(fit.facts.ragged_trips)} had a ragged span.`,
      ),
    );
  }

  const section = (view) =>
    page.folded(
      'trips',
      'Data',
      'The route’s own trips, and those it borrows from routes on the same streets.',
      page.region('div.columns.widest-first', ['period'], () => [
        overview(view, view.chosenFit()),
        counts(view, view.chosenFit()),
      ]),
    );

  return { section };
})();
