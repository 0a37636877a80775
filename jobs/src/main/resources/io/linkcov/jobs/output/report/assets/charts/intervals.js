// One horizontal interval a row.
'use strict';

linkcov.intervals = (() => {
  const { chart, palette } = linkcov;

  function shapes(row, index, api, thickness) {
    const x = (value) => api.coord([value, index])[0];
    const y = api.coord([0, index])[1] - (row.raised ?? 0);
    const bar = ([lo, hi], height, fill) => ({
      type: 'rect',
      shape: { x: x(lo), y: y - height / 2, width: Math.max(2, x(hi) - x(lo)), height, r: 2 },
      style: { fill },
    });
    const children = [];
    if (row.outer) {
      children.push(bar(row.outer, 9, palette.pale));
    }
    if (row.range) {
      children.push(bar(row.range, thickness, row.colour));
    }
    if (row.point != null) {
      children.push({
        type: 'circle',
        shape: { cx: x(row.point), cy: y, r: 3.5 },
        style: { fill: 'white', stroke: row.colour, lineWidth: 2 },
      });
    }

    return { type: 'group', children };
  }

  /**
   * A row is { label, tip, colour, range?: [lo, hi], point?, outer?: [lo, hi], value? }. One
   * without a range keeps its place and stays empty. One may be `raised` by some pixels, to go
   * with the row above, and may have a `shortLabel` for phones.
   */
  function of(label, rows, { axisName, rowHeight = 30, thickness = 3, axis = {}, marks = {} }) {
    const extent = (row) => {
      const values = [row.range, row.outer, row.point].flat().filter(Number.isFinite);
      return values.length ? [Math.min(...values), Math.max(...values)] : [null, null];
    };
    const wide = rows.some((row) => row.outer);
    return chart.of(
      label,
      (width) => {
        const labels = rows.map((row) => (width < 480 && row.shortLabel) || row.label);
        const room = chart.room(labels, 0.42 * width);
        const { top, xAxis } = chart.overRows(
          rows.length * rowHeight,
          chart.axis('value', axisName, { scale: true, splitNumber: width < 480 ? 3 : 5, ...axis }),
        );
        return {
          height: top + rows.length * rowHeight + 44,
          grid: { left: room + 12, right: 16, top, bottom: 44 },
          xAxis,
          yAxis: chart.namesAxis('', labels, room, {
            inverse: true,
            axisLine: { show: false },
            axisLabel: { interval: 0, hideOverlap: false },
          }),
          tooltip: chart.tooltip(([{ dataIndex }]) => rows[dataIndex].tip, 'axis'),
          // An axis takes its range from a series, so a second one has a series that draws nothing.
          series: xAxis.map((_, xAxisIndex) => ({
            type: 'custom',
            xAxisIndex,
            data: rows.map((row, index) => [index, ...extent(row)]),
            encode: { y: 0, x: [1, 2] },
            renderItem: ({ dataIndex }, api) =>
              xAxisIndex === 0 ? shapes(rows[dataIndex], dataIndex, api, thickness) : null,
            ...marks,
          })),
        };
      },
      () => [
        [
          'Of',
          ...['Estimate', 'Lower end', 'Upper end'].map((title) => `${title} (${axisName})`),
          ...(wide ? ['Lower end of the pale bar', 'Its upper end'] : []),
        ],
        ...rows.map((row) => [
          row.tip[0],
          row.value ?? row.point,
          row.range?.[0],
          row.range?.[1],
          ...(row.outer ?? []),
        ]),
      ],
    );
  }

  return { of };
})();
