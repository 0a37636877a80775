// What is known of the chosen pair of links.
'use strict';

linkcov.pair = (() => {
  const { el, empty, range, stats } = linkcov.dom;
  const { address, causes, chart, controls, figure, format, heatMaps, intervals, palette, table } =
    linkcov;

  /** Under this correlation, one link explains less than a hundredth of the other's variance. */
  const NEGLIGIBLE = 0.1;

  const choose = (a, b, more) =>
    address.set({ pair: `${Math.min(a, b)}-${Math.max(a, b)}`, trace: null, ...more });
  const measured = (pair) => pair.trips_together > 0;

  function verdict(fit, pair, own) {
    if (!fit.fitted) {
      return linkcov.view.whyUnfitted(fit);
    }
    if (!measured(pair)) {
      return pair.correlation == null
        ? 'No trip of this period covers one of these links, so nothing is known of the pair.'
        : 'No trip of this period measured each of these links alone, so the logs say nothing of the pair.';
    }
    if (fit.facts.reason) {
      return 'This fit did not converge, so take its numbers as rough.';
    }
    const hour =
      pair.chance_real >= 0.95 &&
      causes.mostlyTheHour(pair.correlation_shrunk, pair.correlation_beyond_clock);
    if (hour) {
      return 'These links move together mostly because each changes with the hour. Among buses of the same hour, one says much less of the other.';
    }
    if (own.real) {
      return own.value > 0
        ? 'A bus that is slow on one of these links tends to be slow on the other.'
        : 'A bus that is slow on one of these links tends to be quick on the other.';
    }
    return own.lo != null && Math.max(-own.lo, own.hi) < NEGLIGIBLE
      ? 'How a bus runs on one of these links says next to nothing of the other.'
      : 'The trips of this period do not show clearly that these links move together.';
  }

  function summary(view, kind) {
    const [a, b] = view.chosenPair();
    const fit = view.chosenFit();
    const pair = fit.pair(a, b);
    const own = heatMaps.estimate(pair, kind);
    const others = (taken) =>
      range(view.links, 1)
        .filter((link) => link !== taken)
        .map((link) => [link, `${link}. ${view.linkName(link)}`]);
    return el(
      'div.card',
      { id: 'pair' },
      el('h3', {}, `Links ${a} and ${b}, ${fit.name.toLowerCase()}`),
      controls.bar(
        controls.select('link-a', 'Earlier link', others(b), a, (link) => choose(link, b)),
        controls.select('link-b', 'Later link', others(a), b, (link) => choose(a, link)),
      ),
      el('p.verdict', {}, verdict(fit, pair, own)),
      measured(pair) &&
        stats([
          [
            'Correlation',
            format.correlation(own.value),
            own.name.toLowerCase() + (own.lo == null ? '' : `, ${format.interval(own.lo, own.hi)}`),
          ],
          'chance' in own
            ? ['Chance it is real', format.chance(own.chance), 'beyond ±0.05']
            : ['The paper’s test', own.real ? 'Not zero' : 'Unclear', 'against ±0.05'],
          ['Trips', format.whole(pair.trips_together), 'measure both'],
        ]),
    );
  }

  function byPeriod(view, kind) {
    const [a, b] = view.chosenPair();
    const rows = view.fits.map((fit) => {
      const pair = fit.pair(a, b);
      const { value, lo, hi } = heatMaps.estimate(pair, kind);
      return {
        label: measured(pair) ? fit.name : `${fit.name} (no data)`,
        colour: fit.colour,
        tip: [fit.name, ...(fit.fitted ? heatMaps.details(pair, kind) : ['No estimates'])],
        ...(measured(pair) && { range: lo == null ? null : [lo, hi], point: value }),
      };
    });
    return figure.of(
      'pair-intervals',
      heatMaps.titled(`Links ${a} and ${b} in each period`, kind),
      `A dot is the estimate, ${rows.some((row) => row.range) ? 'a bar is its 95% interval, ' : ''}and the grey band counts as zero.`,
      intervals.of('The pair’s interval in each period', rows, {
        axisName: 'Correlation',
        rowHeight: 46,
        axis: { min: -1, max: 1, interval: 0.5 },
        marks: { markArea: chart.ropeBand() },
      }),
    );
  }

  function scatter(view) {
    const [a, b] = view.chosenPair();
    const fit = view.chosenFit();
    const trips = fit.trips.filter(
      ({ times }) => Number.isFinite(times[a - 1]) && Number.isFinite(times[b - 1]),
    );
    const title = `Measured times, ${fit.name.toLowerCase()}`;
    if (trips.length === 0) {
      return el(
        'div.card',
        {},
        el('h3', {}, title),
        empty('None of the trips on this page measured each of these links alone.'),
      );
    }
    const [own, borrowed] = [false, true].map((wanted) =>
      trips.filter(({ source }) => source.borrowed === wanted),
    );
    const dots = (some, color, symbol) => ({
      type: 'scatter',
      color,
      symbol,
      symbolSize: 7,
      itemStyle: { opacity: 0.55 },
      data: some.map(({ times }) => [times[a - 1], times[b - 1]]),
    });
    const tip = ({ seriesIndex, dataIndex }) => {
      const { source, start, times } = [borrowed, own][seriesIndex][dataIndex];
      return [
        `Route ${source.route}, ${start}`,
        ...[a, b].map((link) => `Link ${link}: ${format.duration(times[link - 1])}`),
      ];
    };
    const axis = (link, nameGap) =>
      chart.axis(
        'value',
        `Link ${link} from ${chart.shorten(view.stops[link - 1], 130)}, seconds`,
        { scale: true, nameGap },
      );
    const sampled = trips.length < fit.pair(a, b).trips_together;
    return figure.of(
      'pair-scatter',
      title,
      `Each dot is one trip${sampled ? ' of a random sample' : ''}, and a cloud that rises to the right means that the two links are slow together.`,
      chart.of(
        'The two links’ times on each trip',
        () => ({
          height: 340,
          grid: { left: 56, right: 16, top: 10, bottom: 44 },
          xAxis: axis(a, 26),
          yAxis: axis(b, 40),
          tooltip: chart.tooltip(tip),
          series: [
            dots(borrowed, palette.contrast, 'diamond'),
            dots(own, palette.accent, 'circle'),
          ],
        }),
        () => [
          ['Route', 'Start', `Seconds on link ${a}`, `Seconds on link ${b}`],
          ...trips.map(({ source, start, times }) => [
            source.route,
            start,
            times[a - 1],
            times[b - 1],
          ]),
        ],
      ),
      figure.legend(
        figure.key(palette.accent, format.count(own.length, 'own trip')),
        borrowed.length > 0 &&
          figure.key(palette.contrast, format.count(borrowed.length, 'borrowed trip')),
      ),
    );
  }

  function strongest(view, kind) {
    const fit = view.chosenFit();
    const [a, b] = view.chosenPair();
    const pairs = view.strongest(fit, 6, heatMaps.column(kind));
    const own = (pair) => heatMaps.estimate(pair, kind);
    const title = `Strongest pairs, ${fit.name.toLowerCase()}`;
    const button = (pair) =>
      el(
        'button.link',
        { type: 'button', id: `pair-${pair.a}-${pair.b}`, onclick: () => choose(pair.a, pair.b) },
        `${pair.a} and ${pair.b}`,
      );
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      pairs.length === 0
        ? empty('This period has no pair with an estimate.')
        : table.of(
            title,
            [
              table.text('Links', button),
              table.text('Stops', (pair) =>
                [pair.a, pair.b].map((link) => el('div.small', {}, view.linkName(link))),
              ),
              table.number(own(pairs[0]).name, (pair) => format.correlation(own(pair).value)),
              'chance' in own(pairs[0])
                ? table.number('Chance', (pair) => format.chance(own(pair).chance))
                : table.number('Interval', (pair) => format.interval(own(pair).lo, own(pair).hi)),
            ],
            pairs,
            { current: (pair) => pair.a === a && pair.b === b },
          ),
    );
  }

  return { choose, summary, byPeriod, scatter, strongest };
})();
