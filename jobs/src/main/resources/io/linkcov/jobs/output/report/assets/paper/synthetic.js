// The paper's Case 1: a simulated route, whose truth is known.
'use strict';

linkcov.synthetic = (() => {
  const { el, range } = linkcov.dom;
  const { address, chart, controls, draws, figure, format, matrix, page, palette, table } = linkcov;

  const NAMES = {
    full: 'Full trips',
    'full+missing': 'Full and missing',
    all: 'Full, missing and ragged',
  };
  const nameOf = (set) => NAMES[set.name] ?? set.name;
  const truthOf = (data, a, b) =>
    data.true_correlations[matrix.pairIndex(data.true_means.length, a, b)];

  function matrices(data) {
    const links = data.true_means.length;
    const kind = address.oneOf('case1', ['masked', 'correlations']);
    const panel = (title, note, values) => {
      const at = (a, b) => values[matrix.pairIndex(links, a, b)];
      const tip = (a, b) => [
        `Links ${a} and ${b}`,
        `Shown ${format.correlation(at(a, b))}`,
        `True ${format.correlation(truthOf(data, a, b))}`,
      ];
      return figure.panel(
        title,
        note,
        matrix.of(`Correlations: ${title}`, {
          links,
          colour: (a, b) => palette.diverging(at(a, b)),
          tip,
          titles: ['Shown', 'True'],
          values: (a, b) => [at(a, b), truthOf(data, a, b)],
        }),
      );
    };
    return [
      controls.bar(
        controls.choice(
          'case1',
          'Estimate',
          [
            ['masked', 'ROPE-masked'],
            ['correlations', 'Raw'],
          ],
          kind,
          (case1) => address.set({ case1 }),
        ),
      ),
      figure.of(
        'case1-matrices',
        'The true correlations, and those found',
        'The more an estimate looks like the truth on its left, the more of the real structure its trips revealed.',
        figure.panels([
          panel('Truth', format.count(links, 'link'), data.true_correlations),
          data.experiments.map((set) =>
            panel(nameOf(set), format.count(set.trips, 'trip'), set[kind]),
          ),
        ]),
        matrix.legend(),
      ),
    ];
  }

  function pair(data, index) {
    const { a, b } = data.experiments[0].pairs[index].trace;
    const truth = truthOf(data, a, b);
    const name = `Corr(${a},${b})`;
    const all = data.experiments
      .flatMap((set) => set.pairs[index].trace.draws)
      .sort((x, y) => x - y);
    const reach = [all[0], all.at(-1), truth];
    const panel = (set) => {
      const { trace, lo, hi, rope_share: share, nonzero } = set.pairs[index];
      return figure.panel(
        nameOf(set),
        `${format.interval(lo, hi)} · ${format.percent(share, 1)} in the ROPE · ${nonzero ? 'nonzero' : 'taken for zero'}`,
        draws.trace(`Trace of ${name}`, trace, truth, reach),
        draws.posterior(`Posterior of ${name}`, trace, truth, reach),
      );
    };
    return figure.of(
      `case1-corr-${a}-${b}`,
      `${name}, which is truly ${format.correlation(truth)}`,
      'The dashed line is the truth and the grey band counts as zero, so a good posterior is narrow and close to the line.',
      figure.panels(data.experiments.map(panel)),
    );
  }

  function means(data) {
    const links = range(data.true_means.length, 1);
    const errors = (set, link) =>
      ['mean_lo', 'mean', 'mean_hi'].map(
        (column) => set[column][link - 1] - data.true_means[link - 1],
      );
    const series = (set, index) => ({
      type: 'custom',
      data: links.map((link) => [link - 1, ...errors(set, link)]),
      encode: { x: 0, y: [1, 2, 3] },
      markLine: chart.guides([{ yAxis: 0 }]),
      renderItem: ({ dataIndex }, api) => {
        const [lo, mean, hi] = errors(set, dataIndex + 1).map((error) =>
          api.coord([dataIndex, error]),
        );
        const x =
          mean[0] + (index - (data.experiments.length - 1) / 2) * 0.24 * api.size([1, 0])[0];
        const colour = palette.series(index);
        return {
          type: 'group',
          children: [
            {
              type: 'line',
              shape: { x1: x, y1: lo[1], x2: x, y2: hi[1] },
              style: { stroke: colour, lineWidth: 1.5 },
            },
            { type: 'circle', shape: { cx: x, cy: mean[1], r: 2.5 }, style: { fill: colour } },
          ],
        };
      },
    });
    const tip = ([{ dataIndex: at }]) => [
      `Link ${at + 1}, truly ${format.fixed(data.true_means[at], 1)}`,
      ...data.experiments.map((set) => `${nameOf(set)}: ${format.fixed(set.mean[at], 2)}`),
    ];
    return figure.of(
      'case1-means',
      'Each link’s mean, less its true value',
      'Each stroke is a 95% interval, which holds the truth where it crosses the dashed line.',
      chart.of(
        'The error of each link’s mean',
        () => ({
          height: 280,
          grid: { left: 52, right: 8, top: 10, bottom: 44 },
          xAxis: chart.axis('category', 'Link', { data: links }),
          yAxis: chart.axis('value', 'Estimate less truth', { nameGap: 36 }),
          tooltip: chart.tooltip(tip, 'axis'),
          series: data.experiments.map(series),
        }),
        () => [
          ['Trips', 'Link', 'Lower end', 'Estimate less truth', 'Upper end'],
          ...data.experiments.flatMap((set) =>
            links.map((link) => [nameOf(set), link, ...errors(set, link)]),
          ),
        ],
      ),
      figure.legend(
        data.experiments.map((set, index) =>
          figure.key(palette.series(index), nameOf(set), 'stroke'),
        ),
      ),
    );
  }

  function divergences(data) {
    const columns = [
      table.text('Trips', (set) => table.twoLines(nameOf(set), format.count(set.trips, 'trip'))),
      table.number('This seed', (set) => format.fixed(set.divergence, 3)),
      table.number(`Mean of ${format.count(data.seeds, 'seed')}`, (set) =>
        format.fixed(set.average_divergence, 3),
      ),
    ];
    return el(
      'div.card',
      { id: 'divergence' },
      el('h3', {}, 'KL divergence from the truth'),
      table.of('KL divergence', columns, data.experiments),
      el(
        'p.caption',
        {},
        'A smaller number means that the fitted distribution is closer to the true one.',
      ),
    );
  }

  const section = (data) =>
    page.section(
      'synthetic',
      'Case 1: known truth',
      'A simulated route, fitted with full trips, then also with trips that miss links, and then also with trips that give sums.',
      el(
        'div.stack',
        {},
        page.region('div.stack', ['case1'], () => matrices(data)),
        el('div.columns.wide-first', {}, means(data), divergences(data)),
        data.experiments[0].pairs.map((_, index) => pair(data, index)),
      ),
    );

  return { section };
})();
