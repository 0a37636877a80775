// A grid of coloured cells between ECharts' axes. The cells are painted as one image, since a
// shape for each would take seconds at 150 links.
'use strict';

linkcov.raster = (() => {
  const { el, fill, range } = linkcov.dom;
  const { chart, palette } = linkcov;
  const SCALE = 2;
  const floating = el('div.floating', { hidden: true });
  document.body.append(floating);

  function hatch(context) {
    const tile = el('canvas', { width: 8, height: 8 });
    const pen = tile.getContext('2d');
    pen.fillStyle = 'white';
    pen.fillRect(0, 0, 8, 8);
    pen.strokeStyle = palette.grey;
    pen.lineWidth = 1.2;
    pen.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
    return context.createPattern(tile, 'repeat');
  }

  function paint({ columns, rows, colour, marks = [], dividers = [] }, width, height) {
    const canvas = el('canvas', { width: SCALE * width, height: SCALE * height });
    const context = canvas.getContext('2d');
    const stripes = hatch(context);
    const x = (column) => Math.round((column * canvas.width) / columns);
    const y = (row) => Math.round((row * canvas.height) / rows);
    const gap = Math.min(x(1), y(1)) >= 14 ? 1 : 0;
    const box = (column, row, end = column + 1) => [
      x(column),
      y(row),
      x(end) - x(column) - gap,
      y(row + 1) - y(row) - gap,
    ];
    for (let row = 0; row < rows; row++) {
      const styles = range(columns).map((column) => colour(column, row));
      // Small cells of one colour are painted at one go.
      for (let column = 0, end = 1; column < columns; end++) {
        if (gap > 0 || styles[end] !== styles[column]) {
          context.fillStyle = styles[column] === palette.HATCH ? stripes : styles[column];
          context.fillRect(...box(column, row, end));
          column = end;
        }
      }
    }
    context.strokeStyle = palette.ink;
    context.lineWidth = 1.5;
    dividers.forEach((column) => context.stroke(new Path2D(`M${x(column)} 0V${canvas.height}`)));
    context.lineWidth = 4;
    for (const [column, row] of marks) {
      // Around the cell, whose colour a small one would otherwise lose.
      const [left, top, across, down] = box(column, row);
      context.strokeRect(left - 3, top - 3, across + 6, down + 6);
    }
    return canvas;
  }

  function showTip(event, lines) {
    fill(floating, chart.tip(lines));
    floating.hidden = false;
    const left = Math.min(event.clientX + 14, document.body.clientWidth - floating.offsetWidth - 8);
    const below = event.clientY + 18;
    const top =
      below + floating.offsetHeight < innerHeight
        ? below
        : event.clientY - floating.offsetHeight - 12;
    Object.assign(floating.style, { left: `${Math.max(8, left)}px`, top: `${top}px` });
  }

  const hideTip = () => (floating.hidden = true);

  /**
   * cells: { columns, rows, colour(column, row), tip(column, row), onPick?(column, row), marks? },
   *   figures(), and dividers?, the columns with a line before them
   * layout(width): { left, top, width, height, bottom, xAxis, yAxis }, with the grid in pixels
   */
  function of(label, cells, layout) {
    let grid;
    const element = chart.of(
      label,
      (available) => {
        const { xAxis, yAxis, bottom, ...place } = layout(available);
        grid = place;
        const { left, top, width, height } = grid;
        const bare = { axisLine: { show: false } };
        return {
          height: top + height + bottom,
          grid: { ...grid, show: true, borderColor: palette.unseen, z: 3 },
          xAxis: [xAxis].flat().map((axis) => ({ ...axis, ...bare })),
          yAxis: { ...yAxis, ...bare, inverse: true },
          graphic: [
            {
              type: 'image',
              silent: true,
              style: { image: paint(cells, width, height), x: left, y: top, width, height },
            },
          ],
        };
      },
      cells.figures,
    );

    function cellAt(event) {
      const { x, y } = element.getBoundingClientRect();
      const column = Math.floor(((event.clientX - x - grid.left) / grid.width) * cells.columns);
      const row = Math.floor(((event.clientY - y - grid.top) / grid.height) * cells.rows);
      return column >= 0 && column < cells.columns && row >= 0 && row < cells.rows
        ? [column, row]
        : null;
    }

    element.classList.toggle('pickable', Boolean(cells.onPick));
    element.addEventListener('mouseleave', hideTip);
    element.addEventListener('mousemove', (event) => {
      const cell = cellAt(event);
      return cell ? showTip(event, cells.tip(...cell)) : hideTip();
    });
    element.addEventListener('click', (event) => {
      const cell = cellAt(event);
      if (cell) {
        cells.onPick?.(...cell);
      }
    });
    return element;
  }

  addEventListener('scroll', hideTip);
  linkcov.address.onChange(hideTip);

  return { of, hatch };
})();
