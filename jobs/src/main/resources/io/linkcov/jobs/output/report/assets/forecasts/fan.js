// One trip's forecast, narrowing as more of its links are seen.
'use strict';

linkcov.fan = (() => {
  const { empty } = linkcov.dom;
  const { chart, figure, format, palette, scores } = linkcov;

  /** At every stop: null behind the bus, its true time where it is, and the forecast ahead. */
  const along = (trip, step, column) => [
    ...Array(step.seen_links).fill(null),
    trip.actual[step.seen_links],
    ...step[column],
  ];

  function panel({ stops, trip }, step, baseline, axis) {
    // The whole trip takes so much longer than the fan is wide that only differences show it.
    const late = (times) =>
      times.map((time, stop) =>
        time == null ? null : (time - baseline[stop]) / axis.unit.seconds,
      );
    const [lo, median, hi] = ['p05', 'p50', 'p95'].map((column) => along(trip, step, column));
    const points = (times) =>
      late(times)
        .map((time, stop) => [stop, time])
        .filter(([, time]) => time != null);
    const band = {
      type: 'custom',
      silent: true,
      data: [[step.seen_links, 0]],
      tooltip: { show: false },
      renderItem: (_, api) => ({
        type: 'polygon',
        shape: {
          points: [...points(lo), ...points(hi).reverse()].map((point) => api.coord(point)),
        },
        style: { fill: palette.pale, opacity: 0.8 },
      }),
    };
    const labels = format.numbered(stops);
    const tip = ([{ axisValue }]) => {
      const at = Number(axisValue);
      return [
        labels[at],
        `True time ${format.duration(trip.actual[at])}`,
        at > step.seen_links &&
          `Forecast ${format.duration(median[at])} (${format.duration(lo[at])} to ${format.duration(hi[at])})`,
      ];
    };
    const title =
      step.seen_links === 0
        ? 'At the first stop'
        : `After ${format.count(step.seen_links, 'link')}`;
    return figure.panel(
      title,
      `The whole trip: ${format.duration(lo.at(-1))} to ${format.duration(hi.at(-1))}`,
      chart.of(
        `The forecast ${title.toLowerCase()}`,
        () => ({
          height: 280,
          grid: { left: 62, right: 14, top: 10, bottom: 74 },
          xAxis: chart.stopsAxis(labels),
          yAxis: chart.axis('value', `Behind the first forecast, ${axis.unit.name}`, {
            min: -axis.reach,
            max: axis.reach,
            interval: axis.reach / 2,
            nameGap: 42,
          }),
          tooltip: chart.tooltip(tip, 'axis'),
          series: [
            band,
            chart.line(late(median), palette.accent),
            chart.line(late(trip.actual), palette.ink, {
              connectNulls: true,
              lineStyle: { width: 1.5 },
              markLine: chart.guides([{ xAxis: step.seen_links }], palette.grey),
            }),
          ],
        }),
        () => [
          ['Stop', 'True seconds', 'Forecast', 'Lower end', 'Upper end'],
          ...labels.map((label, at) => [label, trip.actual[at], median[at], lo[at], hi[at]]),
        ],
      ),
    );
  }

  function of(fan) {
    if (!fan) {
      return empty('No scored trip ran the whole of its pattern, so there is none to draw.');
    }
    const { trip } = fan;
    const baseline = along(trip, trip.steps[0], 'p50');
    const furthest = Math.max(
      1,
      ...[
        trip.actual,
        ...trip.steps.flatMap((step) => [along(trip, step, 'p05'), along(trip, step, 'p95')]),
      ].flatMap((times) =>
        times.map((time, stop) => (time == null ? 0 : Math.abs(time - baseline[stop]))),
      ),
    );
    const unit = chart.timeUnit(furthest);
    const round = unit.seconds === 1 ? 60 : 2;
    const axis = { unit, reach: round * Math.ceil(furthest / unit.seconds / round) };
    const panels = figure.panels(trip.steps.map((step) => panel(fan, step, baseline, axis)));
    panels.classList.add('large');
    return figure.of(
      'fan',
      `Trip ${trip.trip_id} of route ${trip.key.pattern.route_id} on ${trip.service_date}, which took ${format.duration(trip.actual.at(-1))}`,
      'The black line is how late the bus really ran, and it should stay inside the fan that opens from the last stop seen.',
      panels,
      figure.legend(
        figure.key(palette.ink, 'The real trip', 'stroke'),
        figure.key(
          palette.accent,
          `Median forecast (${scores.methodName(fan.method).toLowerCase()} method)`,
          'stroke',
        ),
        figure.key(palette.pale, '90% interval'),
      ),
    );
  }

  return { of };
})();
