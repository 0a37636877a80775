// The shares of buses that are early, on time and late, as stacked bars.
'use strict';

linkcov.shares = (() => {
  const { figure, format, palette } = linkcov;

  const PARTS = [
    ['early', 'Early', palette.series(1)],
    ['on_time', 'On time', palette.pale],
    ['late', 'Late', palette.series(5)],
  ];

  const rule = ({ on_time: { early, late } }) =>
    `A bus is on time from ${format.seconds(early)} before its time to ${format.seconds(late)} after it.`;

  /** Several rows' shares as one row, weighed by a column of counts. */
  function pooled(rows, column) {
    const sum = (value) => rows.reduce((total, row) => total + row[column] * value(row), 0);
    const count = sum(() => 1);
    return {
      count,
      ...Object.fromEntries(PARTS.map(([key]) => [key, sum((row) => row[key]) / count])),
    };
  }

  function chart(name, title, sentence, rows, labels, { tilted = false } = {}) {
    const { of, axis, namesAxis, tooltip } = linkcov.chart;
    const tip = ([{ dataIndex: at }]) => [
      labels[at],
      ...PARTS.map(([key, part]) => `${part}: ${format.percent(rows[at][key])}`),
      `of ${format.count(rows[at].count, 'visit')}`,
    ];
    return figure.of(
      name,
      title,
      sentence,
      of(title, () => ({
        height: tilted ? 290 : 240,
        grid: { left: 52, right: 16, top: 12, bottom: tilted ? 74 : 26 },
        xAxis: namesAxis('', labels, 84, { axisLabel: { rotate: tilted ? 45 : 0 } }),
        yAxis: axis('value', 'Percent of buses', { max: 100, nameGap: 34 }),
        tooltip: tooltip(tip, 'axis'),
        series: PARTS.map(([key, part, color]) => ({
          type: 'bar',
          name: part,
          stack: 'all',
          color,
          barMaxWidth: 48,
          emphasis: { disabled: true },
          data: rows.map((row) => 100 * row[key]),
        })),
      })),
      figure.legend(PARTS.map(([, part, colour]) => figure.key(colour, part))),
    );
  }

  return { rule, pooled, chart };
})();
