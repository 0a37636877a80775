// Draws links as lines on a plain canvas. It needs no tiles, so it works without a network.
'use strict';

linkcov.map = (() => {
  const { el, fill } = linkcov.dom;
  const { palette } = linkcov;

  const METRES_A_DEGREE = 111195;
  const MARGIN = 24;
  const REACH = 12;
  const CASING = '#aab4be';

  /** East and south of the first line's start, in metres. Over a city the Earth is as good as flat. */
  function project(lines) {
    const [north, east] = lines[0].ends;
    const squeeze = Math.cos((north * Math.PI) / 180);
    const point = (lat, lon) => [
      (((lon - east + 540) % 360) - 180) * squeeze * METRES_A_DEGREE,
      (north - lat) * METRES_A_DEGREE,
    ];
    return lines.map(({ ends }) => [...point(ends[0], ends[1]), ...point(ends[2], ends[3])]);
  }

  /** The middle and the size of all but the few ends that a wrong coordinate would put far away. */
  function extent(flat, axis) {
    const values = Float64Array.from(flat.flatMap((line) => [line[axis], line[axis + 2]])).sort();
    const cut = Math.floor(values.length / 500);
    const [low, high] = [values[cut], values[values.length - 1 - cut]];
    return [(low + high) / 2, Math.max(100, high - low)];
  }

  function distance([x1, y1, x2, y2], x, y) {
    const [dx, dy] = [x2 - x1, y2 - y1];
    const along = Math.max(
      0,
      Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)),
    );
    return Math.hypot(x1 + along * dx - x, y1 + along * dy - y);
  }

  function stroke(context, lines, colour, width) {
    context.beginPath();
    for (const [x1, y1, x2, y2] of lines) {
      context.moveTo(x1, y1);
      context.lineTo(x2, y2);
    }
    Object.assign(context, { strokeStyle: colour, lineWidth: width, lineCap: 'round' });
    context.stroke();
  }

  function paintScale(context, pixelsAMetre, height) {
    const power = 10 ** Math.floor(Math.log10(100 / pixelsAMetre));
    const metres = power * [5, 2, 1].find((step) => step * power * pixelsAMetre <= 100);
    stroke(context, [[12, height - 10, 12 + metres * pixelsAMetre, height - 10]], palette.muted, 2);
    context.fillStyle = palette.muted;
    context.fillText(metres < 1000 ? `${metres} m` : `${metres / 1000} km`, 12, height - 16);
  }

  /**
   * A line is { ends: [lat, lon, lat, lon], label? }. colour(index) is null for one without a value,
   * tip(index) gives a title and then details, and figures() its table.
   * The element's redraw() asks for the colours again.
   */
  function of(
    label,
    lines,
    { colour, tip, figures, onPick, thickness = 2.5, aside = true, tallest = 620 },
  ) {
    const flat = project(lines);
    const [[middleX, spanX], [middleY, spanY]] = [extent(flat, 0), extent(flat, 1)];
    const view = { zoom: 1, x: middleX, y: middleY, scale: 1 };
    const canvas = el('canvas', { role: 'img', 'aria-label': label });
    const floating = el('div.floating');
    let shown = [];
    let grabbed = null;

    /** Each direction lies to its own right, so that both can be seen. */
    function onScreen([x1, y1, x2, y2], width, height, thick) {
      const side = aside ? (0.6 * thick) / (Math.hypot(x2 - x1, y2 - y1) || 1) : 0;
      const x = (metres) => width / 2 + (metres - view.x) * view.scale - side * (y2 - y1);
      const y = (metres) => height / 2 + (metres - view.y) * view.scale + side * (x2 - x1);
      return [x(x1), y(y1), x(x2), y(y2)];
    }

    function paintLabels(context, width) {
      lines.forEach(({ label: [start, end] = [] }, index) =>
        [start, end].forEach((text, at) => {
          if (text) {
            const [x, y] = shown[index].slice(2 * at);
            const left = Math.max(2, Math.min(x + 9, width - context.measureText(text).width - 2));
            Object.assign(context, { strokeStyle: 'white', lineWidth: 3, fillStyle: palette.ink });
            context.strokeText(text, left, y - 8);
            context.fillText(text, left, y - 8);
          }
        }),
      );
    }

    function redraw() {
      const width = element.clientWidth;
      if (width === 0) {
        return;
      }
      const height = Math.round(
        Math.max(260, Math.min(tallest, (width * spanY) / spanX + 2 * MARGIN)),
      );
      view.scale =
        view.zoom * Math.min((width - 2 * MARGIN) / spanX, (height - 2 * MARGIN) / spanY);
      const thick = thickness * Math.min(2.4, Math.sqrt(view.zoom));
      Object.assign(canvas, { width: 2 * width, height: 2 * height });
      canvas.style.height = `${height}px`;
      const context = canvas.getContext('2d');
      context.scale(2, 2);
      context.font = `11px ${getComputedStyle(element).fontFamily}`;
      shown = flat.map((line) => onScreen(line, width, height, thick));
      const byColour = new Map();
      shown.forEach((line, index) => {
        const key = colour(index);
        byColour.set(key, byColour.get(key) ?? []);
        byColour.get(key).push(line);
      });
      stroke(context, byColour.get(null) ?? [], palette.rule, thick);
      byColour.delete(null);
      stroke(context, [...byColour.values()].flat(), CASING, thick + 1.2);
      byColour.forEach((alike, key) => stroke(context, alike, key, thick));
      paintLabels(context, width);
      paintScale(context, view.scale, height);
    }

    function nearest({ offsetX, offsetY }) {
      const gaps = shown.map((line) => distance(line, offsetX, offsetY));
      const best = gaps.reduce((found, gap, index) => (gap < gaps[found] ? index : found), 0);
      return gaps[best] <= REACH ? best : null;
    }

    function showTip(event) {
      const index = nearest(event);
      const [title, ...details] = index == null ? [] : tip(index);
      fill(
        floating,
        index != null &&
          el(
            'div.tip',
            {},
            el('strong', {}, title),
            details.map((line) => el('div', {}, line)),
          ),
      );
      floating.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - floating.offsetWidth - 20))}px`;
      floating.style.top = `${event.clientY + 14}px`;
    }

    function move(event) {
      if (grabbed && event.buttons === 1 && view.zoom > 1) {
        view.x = grabbed.x - (event.clientX - grabbed.clientX) / view.scale;
        view.y = grabbed.y - (event.clientY - grabbed.clientY) / view.scale;
        redraw();
      }
      showTip(event);
    }

    function zoom(factor) {
      view.zoom = Math.max(1, Math.min(64, view.zoom * factor));
      if (view.zoom === 1) {
        Object.assign(view, { x: middleX, y: middleY });
      }
      canvas.style.touchAction = view.zoom > 1 ? 'none' : '';
      redraw();
    }

    canvas.onpointerdown = ({ clientX, clientY }) => (grabbed = { clientX, clientY, ...view });
    canvas.onpointermove = move;
    canvas.onpointerleave = () => fill(floating);
    canvas.onclick = (event) => {
      const dragged =
        grabbed && Math.hypot(event.clientX - grabbed.clientX, event.clientY - grabbed.clientY) > 4;
      if (!dragged && nearest(event) != null) {
        showTip(event);
        onPick?.(nearest(event));
      }
    };
    const button = (text, name, factor) =>
      el('button', { type: 'button', 'aria-label': name, onclick: () => zoom(factor) }, text);
    const element = el(
      'div.map',
      {},
      canvas,
      el('div.controls', {}, button('+', 'Zoom in', 2), button('−', 'Zoom out', 0.5)),
      floating,
    );
    let drawnAt = 0;
    function fit() {
      if (element.clientWidth !== drawnAt) {
        drawnAt = element.clientWidth;
        redraw();
      }
    }
    return Object.assign(element, { redraw, fit, figures });
  }

  return { of };
})();
