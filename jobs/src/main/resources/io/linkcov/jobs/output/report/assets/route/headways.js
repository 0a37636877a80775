// The route page's section on how evenly the buses came.
'use strict';

linkcov.headways = (() => {
  const { el, empty } = linkcov.dom;
  const { chart, figure, format, page, palette } = linkcov;

  /** One entry a stop of the view's pattern, or null. */
  const along = (view, period) =>
    view.stop_ids.map(
      (id) =>
        view.service.headways.find(
          (row) =>
            row.stop_id === id && row.day_type === view.title.day_type && row.period === period,
        ) ?? null,
    );

  /** Says whether bunching starts at the terminus, or else on which stretch it grows most. */
  function sentence(view, rows) {
    const stops = rows.map((row, stop) => ({ ...row, stop })).filter((row) => row.headways >= 20);
    if (stops.length < 2) {
      return null;
    }
    const [first] = stops;
    const worst = stops.reduce((one, other) => (other.bunched > one.bunched ? other : one));
    const opening = `${format.percent(first.bunched)} of the headways are bunched at ${view.stops[first.stop]}`;
    if (worst.bunched < 0.03) {
      return 'Buses hardly bunch anywhere on the route.';
    }
    if (first.bunched >= worst.bunched / 2) {
      return `${opening} already, and at most ${format.percent(worst.bunched)} further on. So most of it begins at the terminus.`;
    }
    const reach = Math.max(1, Math.round(stops.length / 5));
    const rise = (at) => stops[at + reach].bunched - stops[at].bunched;
    const steepest = linkcov.dom
      .range(stops.length - reach)
      .reduce((best, at) => (rise(at) > rise(best) ? at : best));
    return `${opening}, and ${format.percent(worst.bunched)} at ${view.stops[worst.stop]}. It grows most between ${view.stops[stops[steepest].stop]} and ${view.stops[stops[steepest + reach].stop]}.`;
  }

  const lines = (view, label, unit, series, describe) =>
    chart.of(label, () => ({
      height: 270,
      grid: { left: 64, right: 16, top: 12, bottom: 74 },
      xAxis: chart.stopsAxis(view.stopLabels),
      yAxis: chart.axis('value', unit, { nameGap: 36, min: 0 }),
      tooltip: chart.tooltip(
        ([{ dataIndex }]) => [view.stopLabels[dataIndex], ...describe(dataIndex)],
        'axis',
      ),
      series,
    }));

  function bunched(view, fit, rows) {
    const shares = rows.map((row) => row && 100 * row.bunched);
    const usual = rows.some((row) => row?.scheduled != null) ? 'scheduled' : 'mean';
    return figure.of(
      'bunched',
      `Bunching along the route, ${fit.name.toLowerCase()}`,
      `The share of the headways that are far shorter than the ${usual} one, over all of this direction’s patterns.`,
      lines(
        view,
        'The share bunched at each stop',
        '% bunched',
        [chart.line(shares, palette.accent, { name: '% bunched' })],
        (stop) => [
          `${format.percent(rows[stop]?.bunched)} of ${format.count(rows[stop]?.headways ?? 0, 'headway')}`,
        ],
      ),
    );
  }

  function waits(view, fit, rows) {
    const minutes = (seconds) => rows.map((row) => (row && seconds(row) / 60) || null);
    const scheduled = rows.some((row) => row?.coverage != null);
    const caveat = !scheduled
      ? 'Without a timetable, a bus that is missing from the log cannot be told from a gap.'
      : 'There is none where the log has under 80% of the scheduled trips.';
    const ideal = scheduled ? 'With the timetable’s headways' : 'With even headways';
    return figure.of(
      'waits',
      `The wait along the route, ${fit.name.toLowerCase()}`,
      `The mean wait of a rider who comes at random. ${caveat}`,
      rows.every((row) => row?.wait == null)
        ? empty('The log lacks too many of the scheduled trips to tell a wait.')
        : [
            lines(
              view,
              'The mean wait at each stop',
              'minutes',
              [
                chart.line(
                  minutes((row) => row.wait),
                  palette.accent,
                  { name: 'Wait' },
                ),
                chart.line(
                  minutes((row) => (scheduled ? row.wait - row.excess_wait : row.mean / 2)),
                  palette.contrast,
                  { name: ideal },
                ),
              ],
              (stop) => [
                `Wait: ${format.minutes(rows[stop]?.wait)}`,
                scheduled && `Excess: ${format.minutes(rows[stop]?.excess_wait)}`,
                scheduled && `${format.percent(rows[stop]?.coverage)} of the trips are in the log`,
              ],
            ),
            figure.legend(
              figure.key(palette.accent, 'Wait', 'stroke'),
              figure.key(palette.contrast, ideal, 'stroke'),
            ),
          ],
    );
  }

  function ofPeriod(view) {
    const fit = view.chosenFit();
    const rows = along(view, fit.period);
    if (rows.every((row) => row == null)) {
      return el('div.card', {}, empty('No two buses came within an hour in this period.'));
    }
    const summary = sentence(view, rows);
    return [
      summary && el('div.card', {}, el('p', {}, summary)),
      el('div.columns', {}, bunched(view, fit, rows), waits(view, fit, rows)),
    ];
  }

  const section = (view) =>
    view.service.headways.length > 0 &&
    page.section(
      'headways',
      'Headways',
      'The time between one bus and the next at a stop. A bus that logged no time there counts at the time that it is expected to have passed.',
      el(
        'div.stack',
        {},
        page.region('div.stack', ['period'], () => ofPeriod(view)),
        page.region('div', ['period', 'date'], () => linkcov.buses.figure(view)),
      ),
    );

  return { section };
})();
