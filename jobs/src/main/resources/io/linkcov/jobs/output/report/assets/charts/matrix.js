// A correlation heat map. Links count from 1.
'use strict';

linkcov.matrix = (() => {
  const { range } = linkcov.dom;
  const { chart, figure, format, palette, raster } = linkcov;
  const LABEL_HEIGHT = 12;
  const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

  /** Where a < b lies in the list (1, 2), (1, 3) … (2, 3) …. */
  const pairIndex = (links, a, b) => ((a - 1) * (2 * links - a)) / 2 + (b - a - 1);

  const starts = (stops) => format.numbered(stops).slice(0, -1);

  const names = (labels, room, rotate, interval) =>
    chart.namesAxis('', labels, room, {
      axisLabel: { interval, rotate, margin: 6, hideOverlap: false },
    });

  /** Numbers down the side, and names below, where they take no width from a map among others. */
  function compact(links, stops, available) {
    const side = Math.min(available - 32, 340);
    const every = (gap) =>
      [1, 2, 5, 10, 20, 50].find((step) => (step * side) / links >= gap) ?? 100;
    const numbers = (name) =>
      chart.axis('category', name, {
        data: range(links, 1),
        nameGap: 22,
        axisLabel: { margin: 5, interval: (index) => (index + 1) % every(22) === 0 },
      });
    const labels = stops && starts(stops);
    const room = labels && chart.room(labels, 120);
    return {
      left: 26,
      top: 4,
      width: side,
      height: side,
      bottom: labels ? room + 12 : 38,
      xAxis: labels
        ? names(labels, room, 90, (index) => (index + 1) % every(LABEL_HEIGHT) === 0)
        : numbers('Link'),
      yAxis: numbers(''),
    };
  }

  function large(links, stops, available) {
    const labels = starts(stops);
    const room = chart.room(labels, Math.min(150, 0.28 * available));
    const side = Math.floor(Math.min(available - room - 14, 64 * links, 760));
    const interval = Math.ceil((LABEL_HEIGHT * links) / side) - 1;

    return {
      left: room + 10,
      top: 4,
      width: side,
      height: side,
      bottom: room + 12,
      xAxis: names(labels, room, 90, interval),
      yAxis: names(labels, room, 0, interval),
    };
  }

  /** The arrow keys move the chosen pair within the upper triangle. */
  function steer(element, { id, links, chosen, onPick }) {
    Object.assign(element, { id, tabIndex: 0 });
    element.setAttribute('role', 'application');
    element.addEventListener('keydown', (event) => {
      if (event.key in MOVES) {
        event.preventDefault();
        const [a, b] = chosen.map((link, i) => link + MOVES[event.key][i]);
        if (a >= 1 && a < b && b <= links) {
          onPick(a, b);
        }
      }
    });
  }

  /**
   * colour(a, b), tip(a, b) and values(a, b), which has titles, are asked for a < b.
   * With stops, links are named by where they
   * start, on both axes if the map is enlarged. With an id, it takes the keyboard's focus.
   */
  function of(label, spec) {
    const { links, stops, enlarged, colour, tip, chosen, onPick } = spec;
    const ordered = (column, row) => [Math.min(column, row) + 1, Math.max(column, row) + 1];
    const element = raster.of(
      label,
      {
        columns: links,
        rows: links,
        colour: (column, row) =>
          column === row ? palette.diagonal : colour(...ordered(column, row)),
        tip: (column, row) =>
          column === row ? [`Link ${row + 1} with itself`] : tip(...ordered(column, row)),
        onPick: onPick && ((column, row) => column !== row && onPick(...ordered(column, row))),
        figures: () => [
          ['Earlier link', 'Later link', ...spec.titles],
          ...range(links, 1).flatMap((a) =>
            range(links - a, a + 1).map((b) => [a, b, ...spec.values(a, b)]),
          ),
        ],
        marks: chosen && [[chosen[1] - 1, chosen[0] - 1]],
      },
      (available) => (enlarged ? large : compact)(links, stops, available),
    );
    if (spec.id) {
      steer(element, spec);
    }
    return element;
  }

  const legend = (...keys) => figure.legend(figure.scale('−1 opposite', 'together +1'), keys);

  return { of, legend, pairIndex };
})();
