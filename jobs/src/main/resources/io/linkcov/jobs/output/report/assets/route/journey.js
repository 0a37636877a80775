// The route page's section on the time between two stops.
'use strict';

linkcov.journey = (() => {
  const { el, empty, range, stats } = linkcov.dom;
  const { address, chart, controls, figure, format, intervals, page, palette, table } = linkcov;

  const ROW_HEIGHT = 27;
  const THICKNESS = 12;

  const known = (journey) => journey.mean != null;

  /** A quantile of the same distribution, had it the spread of independent links. */
  const ifIndependent = (journey, quantile) =>
    journey.mean +
    ((journey[quantile] - journey.mean) * journey.sd_if_independent) / (journey.sd || 1);

  /** The trip as it is driven, or the longest stretch without a link that was never seen. */
  function longest(view) {
    const { mean } = view.chosenFit().links;
    const { from: first, to: last } = view.trip;
    if (mean.slice(first, last).every(Number.isFinite)) {
      return [first + 1, last + 1];
    }
    let best = [1, 2];
    let from = 1;
    mean.forEach((time, index) => {
      if (time == null) {
        from = index + 2;
      } else if (index + 2 - from >= best[1] - best[0]) {
        best = [from, index + 2];
      }
    });
    return best;
  }

  function pickers(view, from, to) {
    const stops = (first) =>
      range(view.links, first).map((stop) => [stop, `${stop}. ${view.stops[stop - 1]}`]);
    const choose = (start, end) => address.set({ stops: `${start}-${end}` });
    return controls.bar(
      controls.select('from-stop', 'From', stops(1), from, (stop) =>
        choose(stop, Math.max(to, stop + 1)),
      ),
      controls.select('to-stop', 'To', stops(2), to, (stop) =>
        choose(Math.min(from, stop - 1), stop),
      ),
    );
  }

  function headline(fit, journey) {
    if (!known(journey)) {
      return empty(
        fit.fitted
          ? `${fit.name} has no time for this journey: no trip covers one of its links.`
          : linkcov.view.whyUnfitted(fit),
      );
    }
    return stats([
      ['Usual time', format.duration(journey.p50), `the median, ${fit.name.toLowerCase()}`],
      ['Time to allow', format.duration(journey.p95), 'enough for 19 trips in 20'],
      [
        'Spread',
        format.duration(journey.sd),
        `${format.duration(journey.sd_if_independent)} if links were independent`,
      ],
      [
        'Against independence',
        format.change(journey.sd / journey.sd_if_independent),
        'in standard deviation',
      ],
    ]);
  }

  const legend = (shape) =>
    figure.legend(
      figure.key(palette.accent, 'With correlations', shape),
      figure.key(palette.grey, 'If links were independent', shape),
    );

  function ranges(journeys, title) {
    const unit = chart.timeUnit(Math.max(...journeys.map((journey) => journey.p95)));
    const row = (label, heading, colour, time) => {
      const [lo, point, hi] = ['p05', 'p50', 'p95'].map(time);
      return {
        label,
        colour,
        range: [lo / unit.seconds, hi / unit.seconds],
        point: point / unit.seconds,
        tip: [
          heading,
          `Median ${format.duration(point)}`,
          `${format.duration(lo)} to ${format.duration(hi)}`,
        ],
      };
    };
    const rows = journeys.flatMap((journey) => [
      row(journey.fit.name, journey.fit.name, palette.accent, (quantile) => journey[quantile]),
      {
        ...row('', `${journey.fit.name}, if independent`, palette.grey, (quantile) =>
          ifIndependent(journey, quantile),
        ),
        raised: ROW_HEIGHT - THICKNESS - 2,
      },
    ]);
    return figure.of(
      'journey',
      title,
      'Nine trips in ten take a time within the blue bar, and the grey bar is that range with the spread of independent links.',
      intervals.of('The journey’s range in each period', rows, {
        axisName: `Journey time, ${unit.name}`,
        thickness: THICKNESS,
        rowHeight: ROW_HEIGHT,
      }),
      legend('box'),
    );
  }

  function growth(view, fit, from, to) {
    const stops = range(to - from + 1, from);
    const spread = (column) =>
      stops.map((stop) => (stop === from ? 0 : fit.journey(from, stop)[column]));
    const [real, independent] = [spread('sd'), spread('sd_if_independent')];
    const labels = view.stopLabels.slice(from - 1, to);
    const tip = ([{ dataIndex: at }]) => [
      labels[at],
      `With correlations: ${format.duration(real[at])}`,
      `If independent: ${format.duration(independent[at])}`,
    ];
    return figure.of(
      'journey-spread',
      `Spread along the way, ${fit.name.toLowerCase()}`,
      'Where the blue line climbs above the grey one, delays pile up instead of averaging out.',
      chart.of('The spread of the time to each stop', () => ({
        height: 260,
        grid: { left: 62, right: 16, top: 10, bottom: 74 },
        xAxis: chart.stopsAxis(labels),
        yAxis: chart.axis('value', 'Standard deviation, seconds', { nameGap: 42, splitNumber: 4 }),
        tooltip: chart.tooltip(tip, 'axis'),
        series: [
          chart.line(independent, palette.grey, { name: 'If independent' }),
          chart.line(real, palette.accent, { name: 'With correlations' }),
        ],
      })),
      legend('stroke'),
    );
  }

  function numbers(view, journeys) {
    const time = (title, column) =>
      table.number(title, (journey) => format.duration(journey[column]));
    return el(
      'div.card',
      {},
      table.of(
        'The journey in each period',
        [
          table.text('Period', (journey) => journey.fit.name),
          time('Mean', 'mean'),
          time('Median', 'p50'),
          time('85% within', 'p85'),
          time('95% within', 'p95'),
          time('Spread', 'sd'),
          time('If independent', 'sd_if_independent'),
        ],
        journeys,
        { current: (journey) => journey.fit === view.chosenFit() },
      ),
    );
  }

  function content(view) {
    const [from, to] = address.twoNumbers('stops', view.links + 1) ?? longest(view);
    const fit = view.chosenFit();
    const chosen = fit.journey(from, to);
    const journeys = view.fits
      .map((each) => ({ fit: each, ...each.journey(from, to) }))
      .filter(known);
    return [
      pickers(view, from, to),
      el('div.card', {}, headline(fit, chosen)),
      journeys.length > 0 && [
        el(
          'div.columns',
          {},
          ranges(journeys, format.fromTo(view.stops[from - 1], view.stops[to - 1])),
          known(chosen) && growth(view, fit, from, to),
        ),
        numbers(view, journeys),
      ],
    ];
  }

  const section = (view) =>
    page.section(
      'journey',
      'Journey time',
      'How long it takes between two stops, and how much that varies from trip to trip.',
      page.region('div.stack', ['period', 'stops'], () => content(view)),
    );

  return { section };
})();
