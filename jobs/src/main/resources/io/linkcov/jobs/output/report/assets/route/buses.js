// One date's buses as lines of time against stops.
'use strict';

linkcov.buses = (() => {
  const { empty } = linkcov.dom;
  const { address, chart, controls, days, figure, format, palette } = linkcov;

  const minuteOf = (clock) => clock.split(':').reduce((hours, rest) => 60 * hours + Number(rest));
  const clock = (minute) => format.clock(Math.floor(minute + 1440) % 1440);

  /** A bus's [minute, stop] at those of the view's stops that it served in order. */
  function points(view, bus) {
    let next = 0;
    return bus.stops.flatMap((id, call) => {
      const stop = view.stop_ids.indexOf(id, next);
      next = stop < 0 ? next : stop + 1;
      return stop < 0 ? [] : [[bus.seconds[call] / 60, stop]];
    });
  }

  /** A trip may come in parts. */
  function joined(parts) {
    const buses = new Map();
    for (const part of [...parts].sort((one, other) => one.first - other.first)) {
      const { stops = [], seconds = [] } = buses.get(`${part.start} ${part.id}`) ?? {};
      buses.set(`${part.start} ${part.id}`, {
        id: part.id,
        stops: [...stops, ...part.stops],
        seconds: [...seconds, ...part.seconds],
      });
    }
    return [...buses.values()];
  }

  function drawn(view, buses) {
    const period = view.about.periods.find(({ name }) => name === view.chosenFit().period);
    const from = minuteOf(period.start);
    const length = (minuteOf(period.end) - from + 1440) % 1440 || 1440;
    const lines = joined(buses)
      .map((bus) => ({ id: bus.id, points: points(view, bus) }))
      .filter((bus) => bus.points.length > 1 && (bus.points[0][0] - from + 2880) % 1440 < length)
      .sort((one, other) => one.points[0][0] - other.points[0][0]);
    if (lines.length === 0) {
      return empty('No bus started in this period on that date.');
    }
    return chart.of(
      'Each bus’s time at each stop',
      (width) => {
        const room = chart.room(view.stopLabels, width / 4);
        return {
          height: Math.max(260, 60 + 14 * view.stops.length),
          grid: { left: room + 12, right: 20, top: 8, bottom: 44 },
          xAxis: chart.axis('value', 'time', {
            min: ({ min }) => 30 * Math.floor(min / 30),
            max: ({ max }) => 30 * Math.ceil(max / 30),
            interval: length > 360 ? 120 : 30,
            axisLabel: { formatter: clock },
          }),
          yAxis: chart.namesAxis('', view.stopLabels, room, { inverse: true, boundaryGap: false }),
          tooltip: chart.tooltip(({ seriesIndex, value }) => [
            `Trip ${lines[seriesIndex].id}`,
            `${view.stops[value[1]]} at ${clock(value[0])}`,
          ]),
          // Colours take turns, so that two buses can be followed where they cross.
          series: lines.map((bus, index) =>
            chart.line(bus.points, palette.series(index % 3), {
              showSymbol: true,
              symbol: 'circle',
              symbolSize: 3,
              lineStyle: { width: 1.25 },
            }),
          ),
        };
      },
      () => [
        ['Trip', 'Stop', 'Time'],
        ...lines.flatMap((bus) =>
          bus.points.map(([minute, stop]) => [bus.id, view.stopLabels[stop], clock(minute)]),
        ),
      ],
    );
  }

  function of(view) {
    const { buses } = view.service;
    const dates = [...new Set(buses.map((bus) => bus.service_date))].sort().reverse();
    const ofType = (date) =>
      view.service.days.some(
        (day) => day.service_date === date && day.day_type === view.title.day_type,
      );
    const date = address.oneOf('date', dates, dates.find(ofType) ?? dates[0]);
    return (
      date &&
      figure.of(
        'buses',
        `The buses of ${days.name(date)}, ${view.chosenFit().name.toLowerCase()}`,
        'Each line is a bus. Lines that run together are a bunch, and the white beside them is the gap that riders wait through. The newest seven dates can be chosen.',
        controls.bar(
          controls.select(
            'date',
            'Date',
            dates.map((each) => [each, days.name(each)]),
            date,
            (next) => address.set({ date: next }),
          ),
        ),
        drawn(
          view,
          buses.filter((bus) => bus.service_date === date),
        ),
      )
    );
  }

  return { figure: of };
})();
