// The route page's section on how much time to allow, through the day.
'use strict';

linkcov.running = (() => {
  const { el, empty, range } = linkcov.dom;
  const { address, chart, controls, figure, format, page, palette, table } = linkcov;

  const LISTED = 5;
  const LINES = [
    ['p50', 'Half of the trips', palette.accent],
    ['p85', '85% of them', palette.series(2)],
    ['p95', '95% of them', palette.series(4)],
    ['scheduled', 'The timetable', palette.series(5)],
  ];

  const idOf = (row) => `${row.first_link}-${row.last_link}`;
  const nameOf = (view, row) =>
    row.first_link === 1 && row.last_link === view.links
      ? 'The whole route'
      : `${view.isWhole(row) ? 'The whole trip, ' : ''}${format.fromTo(view.stops[row.first_link - 1], view.stops[row.last_link])}`;

  /** The sampled own trips that cover a stretch, as their place on the axis and their minutes. */
  function measured(view, { first_link: first, last_link: last, minute }) {
    return view.fits
      .flatMap((fit) => fit.trips)
      .flatMap(({ source, start, times }) => {
        const spans = times.slice(first - 1, last);
        const cut = (link) => times[link - 1]?.links && times[link - 1] === times[link];
        if (source.borrowed || spans.includes(null) || cut(first - 1) || cut(last)) {
          return [];
        }
        const seconds = spans.reduce(
          (sum, time) => sum + (time.links ? time.seconds / time.links : time),
          0,
        );
        const [hour, past] = start.slice(-5).split(':').map(Number);
        return [[((60 * hour + past - minute + 1440) % 1440) / 30, seconds / 60]];
      });
  }

  function throughTheDay(view, rows) {
    const slots = range((rows.at(-1).since - rows[0].since) / 30 + 1).map((step) => ({
      minute: (rows[0].minute + 30 * step) % 1440,
      ...rows.find((row) => row.since === rows[0].since + 30 * step),
    }));
    const dots = measured(view, rows[0]).filter(([place]) => place < slots.length);
    const lines = LINES.filter(([key]) => rows.some((row) => row[key] != null));
    const tip = ([{ dataIndex: at }]) => [
      `Leaving from ${format.clock(slots[at].minute)}`,
      ...lines.map(([key, name]) => `${name}: ${format.minutes(slots[at][key])}`),
      slots[at].scheduled != null &&
        `${format.percent(slots[at].share_within_schedule)} can keep the timetable`,
    ];
    const series = ([key, name, colour]) =>
      chart.line(
        slots.map((slot) => (slot[key] == null ? null : slot[key] / 60)),
        colour,
        {
          name,
          showSymbol: true,
          symbol: 'circle',
          symbolSize: 4,
          showAllSymbol: true,
          step: key === 'scheduled' && 'middle',
          lineStyle: { width: key === 'p50' ? 3 : 1.5 },
        },
      );
    return figure.of(
      'running',
      nameOf(view, rows[0]),
      'Each line is the time that so many of the trips stay within, by when they leave the route’s first stop. The dots are a sample of measured trips, with any waits for the timetable.',
      chart.of('Running times through the day', () => ({
        height: 300,
        grid: { left: 52, right: 16, top: 12, bottom: 44 },
        xAxis: [
          chart.axis('category', 'Start of the trip', {
            data: slots.map((slot) => format.clock(slot.minute)),
          }),
          { type: 'value', min: 0, max: slots.length, show: false, axisPointer: { show: false } },
        ],
        yAxis: chart.axis('value', 'Minutes', { scale: true, nameGap: 34 }),
        tooltip: chart.tooltip(tip, 'axis'),
        series: [
          ...lines.map(series),
          {
            type: 'scatter',
            xAxisIndex: 1,
            data: dots,
            symbolSize: 4,
            silent: true,
            z: 1,
            itemStyle: { color: palette.grey, opacity: 0.45 },
          },
        ],
      })),
      figure.legend(lines.map(([, name, colour]) => figure.key(colour, name, 'stroke'))),
    );
  }

  function list(view, title, none, gapTitle, gap) {
    const rows = view.runningTimes
      .filter((row) => row.scheduled != null && gap(row) > 0)
      .sort((one, other) => gap(other) - gap(one))
      .slice(0, LISTED);
    const columns = [
      table.text('Leaving', (row) => table.twoLines(format.clock(row.minute), nameOf(view, row))),
      table.number('Timetable', (row) => format.minutes(row.scheduled)),
      table.number(gapTitle, (row) => el('strong', {}, format.minutes(gap(row)))),
      table.number('Keep it', (row) => format.percent(row.share_within_schedule)),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      rows.length === 0 ? empty(none) : table.of(title, columns, rows),
    );
  }

  function content(view) {
    const stretches = [...new Map(view.runningTimes.map((row) => [idOf(row), row])).values()].sort(
      (one, other) => view.isWhole(other) - view.isWhole(one) || one.first_link - other.first_link,
    );
    const chosen = address.oneOf('stretch', stretches.map(idOf));
    return [
      stretches.length > 1 &&
        controls.bar(
          controls.select(
            'stretch',
            'Stretch',
            stretches.map((row) => [idOf(row), nameOf(view, row)]),
            chosen,
            (stretch) => address.set({ stretch }),
          ),
        ),
      throughTheDay(
        view,
        view.runningTimes.filter((row) => idOf(row) === chosen),
      ),
      view.runningTimes.some((row) => row.scheduled != null)
        ? el(
            'div.columns',
            {},
            list(
              view,
              'Where the timetable is tightest',
              'Half of the trips can keep it in every half hour.',
              'Lacks',
              (row) => row.p50 - row.scheduled,
            ),
            list(
              view,
              'Where it is slackest',
              'It never allows more than 95% of the trips need.',
              'To spare',
              (row) => row.scheduled - row.p95,
            ),
          )
        : el(
            'p.note',
            {},
            'To set the timetable beside these times, run linkcov with --gtfs, or with a log that has scheduled times.',
          ),
    ];
  }

  const section = (view) =>
    view.runningTimes.length > 0 &&
    page.section(
      'running',
      'Running time',
      'How long trips take in each half hour. For the times to publish, run linkcov timetable.',
      page.region('div.stack', ['stretch'], () => content(view)),
    );

  return { section };
})();
