// A correlation's draws, as a trace and as a posterior. A trace is { chains, draws }.
'use strict';

linkcov.draws = (() => {
  const { range } = linkcov.dom;
  const { chart, format, palette } = linkcov;
  const HEIGHT = 200;
  const grid = { left: 52, right: 18, top: 10, bottom: 44 };

  function trace(label, { chains, draws }, truth) {
    const length = draws.length / chains;
    const chain = (index) =>
      chart.line(
        draws.slice(index * length, (index + 1) * length).map((draw, at) => [at + 1, draw]),
        palette.series(index),
        {
          lineStyle: { width: length > 500 ? 0.4 : 1, opacity: 0.85 },
          markLine: chart.guides(truth == null ? [] : [{ yAxis: truth }]),
        },
      );
    return chart.of(label, () => ({
      height: HEIGHT,
      grid,
      xAxis: chart.axis('value', 'Draw', { max: length, splitNumber: 3 }),
      yAxis: chart.axis('value', 'Correlation', { scale: true, nameGap: 38, splitNumber: 4 }),
      series: range(chains).map(chain),
    }));
  }

  /** The axis always takes in zero, and reaches at least to the given values. */
  function posterior(label, { draws }, truth, reach = []) {
    const bins = draws.length > 1000 ? 40 : 20;
    const lowest = draws.reduce((a, b) => Math.min(a, b));
    const highest = draws.reduce((a, b) => Math.max(a, b));
    const step = (highest - lowest) / bins || 0.001;
    const shares = Array(bins).fill(0);
    draws.forEach(
      (draw) =>
        (shares[Math.min(bins - 1, Math.floor((draw - lowest) / step))] += 1 / draws.length),
    );
    const outline = shares.flatMap((share, bin) =>
      [bin, bin + 1].map((edge) => [lowest + edge * step, share / step]),
    );
    return chart.of(label, () => ({
      height: HEIGHT,
      grid,
      xAxis: chart.axis('value', 'Correlation', {
        min: Math.floor(10 * Math.min(-0.1, lowest, ...reach)) / 10,
        max: Math.ceil(10 * Math.max(0.1, highest, ...reach)) / 10,
        splitNumber: 4,
        axisLabel: { formatter: format.correlation },
      }),
      yAxis: chart.axis('value', 'Density', { nameGap: 32, splitNumber: 3 }),
      series: [
        chart.line([[lowest, 0], ...outline, [highest, 0]], palette.accent, {
          lineStyle: { width: 1 },
          areaStyle: { opacity: 0.45 },
          markArea: chart.ropeBand(),
          markLine: chart.guides(truth == null ? [] : [{ xAxis: truth }]),
        }),
      ],
    }));
  }

  return { trace, posterior };
})();
