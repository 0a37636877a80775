// A correlation's draws, as a trace and as a posterior. A trace is { chains, draws }.
'use strict';

linkcov.draws = (() => {
  const { range } = linkcov.dom;
  const { chart, format, palette } = linkcov;
  const HEIGHT = 200;
  const grid = { left: 58, right: 18, top: 10, bottom: 44 };

  /** Round ends for an axis that takes in all the values. */
  function ends(values) {
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    const interval =
      [0.05, 0.1].find((step) => highest - lowest <= 4 * step) ??
      (highest - lowest < 1.2 ? 0.2 : 0.5);
    return {
      min: interval * Math.floor(lowest / interval),
      max: interval * Math.ceil(highest / interval),
      interval,
      axisLabel: { formatter: format.correlation },
    };
  }

  /** Charts that are given the same reach, the lowest and highest value, share their axis. */
  function trace(label, { chains, draws }, truth, reach) {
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
    return chart.of(
      label,
      () => ({
        height: HEIGHT,
        grid,
        xAxis: chart.axis('value', 'Draw', { max: length, interval: Math.ceil(length / 4) }),
        yAxis: chart.axis('value', 'Correlation', { ...ends(reach ?? draws), nameGap: 42 }),
        series: range(chains).map(chain),
      }),
      () => [
        ['Chain', 'Draw', 'Correlation'],
        ...draws.map((draw, at) => [Math.floor(at / length) + 1, (at % length) + 1, draw]),
      ],
    );
  }

  /** The axis always takes in the ROPE. */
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
    return chart.of(
      label,
      () => ({
        height: HEIGHT,
        grid,
        xAxis: chart.axis('value', 'Correlation', ends([-0.06, 0.06, lowest, highest, ...reach])),
        yAxis: chart.axis('value', 'Density', { nameGap: 32, splitNumber: 3 }),
        series: [
          chart.line([[lowest, 0], ...outline, [highest, 0]], palette.accent, {
            lineStyle: { width: 1 },
            areaStyle: { opacity: 0.45 },
            markArea: chart.ropeBand(),
            markLine: chart.guides(truth == null ? [] : [{ xAxis: truth }]),
          }),
        ],
      }),
      () => [
        ['From', 'To', 'Share of the draws'],
        ...shares.map((share, bin) => [lowest + bin * step, lowest + (bin + 1) * step, share]),
      ],
    );
  }

  return { trace, posterior };
})();
