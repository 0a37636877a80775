// A comparison's corridors, date by date.
'use strict';

linkcov.corridors = (() => {
  const { el } = linkcov.dom;
  const { changeParts: parts, chart, figure, format, page, palette, table } = linkcov;
  const { COLUMNS } = parts;

  const SIDES = [
    ['After', palette.accent],
    ['Before', palette.contrast],
    ['Earlier', palette.grey],
  ];
  const sideOf = (window) => SIDES[Math.min(window, 2)];

  /** Each date once, from the latest comparison that has it. Its window is 0 after, and 1 before. */
  function points(rows) {
    const found = new Map();
    for (const row of [...rows].sort((one, other) => other.comparison - one.comparison)) {
      [row.after.by_date, row.before.by_date].forEach((dates, side) =>
        Object.entries(dates).forEach(([date, seconds]) =>
          found.set(date, { date, seconds, window: row.comparison + side }),
        ),
      );
    }
    return [...found.values()].sort((one, other) => one.date.localeCompare(other.date));
  }

  function dayByDay(name, corridor, rows) {
    const dates = points(rows);
    const windows = [...new Set(dates.map((point) => point.window))].sort();
    const series = (window) => {
      const [, color] = sideOf(window);
      const row = rows.find((each) => each.comparison === Math.max(0, window - 1));
      const mean = row?.[window === 0 ? 'after' : 'before'].seconds;
      const ends = ['findIndex', 'findLastIndex'].map((find) =>
        dates[find]((point) => point.window === window),
      );
      return {
        type: 'scatter',
        color,
        symbolSize: 7,
        data: dates.map((point) => (point.window === window ? point.seconds : null)),
        markArea: {
          silent: true,
          itemStyle: { color, opacity: window < 2 ? 0.1 : 0 },
          data: [ends.map((xAxis) => ({ xAxis }))],
        },
        markLine: chart.guides(
          Number.isFinite(mean) ? [ends.map((at) => ({ coord: [at, mean] }))] : [],
          color,
        ),
      };
    };
    const layout = () => ({
      height: 300,
      grid: { left: 56, right: 36, top: 12, bottom: 30 },
      xAxis: chart.axis('category', '', { data: dates.map((point) => point.date) }),
      yAxis: chart.axis('value', 'Seconds', { scale: true, nameGap: 40 }),
      tooltip: chart.tooltip(
        ([{ dataIndex: at }]) => [dates[at].date, format.duration(dates[at].seconds)],
        'axis',
      ),
      series: windows.map(series),
    });
    return (
      dates.length > 0 &&
      figure.of(
        name,
        `${format.fromTo(corridor.from, corridor.to)} · ${parts.when(rows[0])}`,
        'Each dot is one date’s mean time, on the same mix of routes and hours. A dashed line is its range’s mean. Dates between the ranges are not drawn.',
        chart.of('The corridor’s time on each date', layout, () => [
          ['Date', 'Range', 'Seconds'],
          ...dates.map((point) => [point.date, sideOf(point.window)[0], point.seconds]),
        ]),
        figure.legend(
          [...new Set(windows.map(sideOf))]
            .reverse()
            .map(([side, colour]) => figure.key(colour, side)),
        ),
      )
    );
  }

  function earlier(rows, windows) {
    const range = (title, back) => table.text(title, (row) => windows[row.comparison + back].dates);
    return el(
      'div.card',
      {},
      el('h3', {}, `What came by itself · ${parts.when(rows[0])}`),
      table.of(
        'The same comparison among earlier dates',
        [range('From', 1), range('To', 0), COLUMNS.before, COLUMNS.after, COLUMNS.change],
        rows,
      ),
      el(
        'p.caption',
        {},
        'The same comparison among earlier dates. Streets drift, so a change that is no larger than these may have another cause.',
      ),
    );
  }

  function content(data, corridor, key) {
    const own = parts.ordered(
      corridor.rows.filter((row) => row.comparison === 0),
      data.about,
    );
    const [chosen, list] = parts.choose(
      key,
      own,
      own.find((row) => parts.alike(row, corridor)),
    );
    const rows = corridor.rows.filter((row) => parts.alike(row, chosen));
    const before = rows.filter((row) => row.comparison > 0);
    const columns = [
      table.text('When', parts.when),
      ...['before', 'after', 'change', 'chance', 'p85', 'hours'].map((id) => COLUMNS[id]),
      own.some((row) => row.net[0] != null) && COLUMNS.net,
    ].filter(Boolean);
    return [
      list,
      dayByDay(key, corridor, rows),
      before.length > 0 && earlier(before, data.windows),
      el(
        'div.card',
        {},
        table.of('The corridor in each period', columns, own, { current: (row) => row === chosen }),
        el(
          'p.caption',
          {},
          `A negative change is a saving. Under each is its 95% interval. ${columns.includes(COLUMNS.net) ? 'The last column takes off what the links outside the corridors did on the same dates.' : 'No link lies outside the corridors, so a change of the whole city cannot be told from theirs.'}`,
        ),
        parts.reasons(own),
      ),
    ];
  }

  const sections = (data) =>
    data.corridors.map((corridor, index) => {
      const key = `corridor-${index + 1}`;
      return (
        corridor.rows.some((row) => row.comparison === 0) &&
        page.section(
          key,
          format.fromTo(corridor.from, corridor.to),
          null,
          page.region('div.stack', [key], () => content(data, corridor, key)),
        )
      );
    });

  return { sections };
})();
