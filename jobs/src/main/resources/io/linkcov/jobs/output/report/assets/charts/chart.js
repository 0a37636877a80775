// Puts ECharts into elements, and gives all charts one look.
//
// Names reach a chart only through formatter functions and in styles without `rich`, where ECharts
// takes neither {a} nor {a|b} for markup. Tooltips are elements, because it takes strings for HTML.
'use strict';

linkcov.chart = (() => {
  const { el } = linkcov.dom;
  const { ink, muted, rule, grey } = linkcov.palette;
  const FONT = getComputedStyle(document.body).fontFamily;
  const ruler = document.createElement('canvas').getContext('2d');
  ruler.font = `11px ${FONT}`;
  const charts = new Set();

  /**
   * layout(width) gives { height, ...ECharts' option }, and is asked again as the width changes.
   * figures() gives its table. A chart of named series along an axis of names need not bring one.
   */
  function of(label, layout, figures = () => bySeries(layout(1000))) {
    const element = el('div.chart', { role: 'img', 'aria-label': label });
    charts.add({ element, layout });
    return Object.assign(element, { figures });
  }

  function bySeries({ xAxis, yAxis, series }) {
    const axes = [[xAxis].flat()[0], yAxis];
    const [names, values] = axes[0].type === 'category' ? axes : axes.reverse();
    const named = series.filter((each) => each.name);
    return [
      [
        names.name || 'Of',
        ...named.map(({ name }) => (name === values.name ? name : `${name} (${values.name})`)),
      ],
      ...(names.labels ?? names.data).map((label, at) => [
        label,
        ...named.map(({ data }) => data[at]),
      ]),
    ];
  }

  function draw(chart) {
    const width = chart.element.clientWidth;
    if (width === 0 || width === chart.width) {
      return;
    }
    const { height, ...option } = chart.layout(width);
    chart.width = width;
    chart.element.style.height = `${height}px`;
    chart.instance?.dispose();
    // Twice the pixels even on a plain screen, for the saved images.
    chart.instance = echarts.init(chart.element, null, { width, height, devicePixelRatio: 2 });
    chart.instance.setOption({ animation: false, textStyle: { fontFamily: FONT }, ...option });
  }

  /** Draws the charts that are new or resized, and frees those that left the page. */
  function refresh() {
    for (const chart of charts) {
      if (chart.element.isConnected) {
        draw(chart);
      } else {
        chart.instance?.dispose();
        charts.delete(chart);
      }
    }
  }

  const tip = ([title, ...lines]) =>
    el(
      'div.tip',
      {},
      el('strong', {}, title),
      lines.map((line) => line && el('div', {}, line)),
    );

  /** lines(what) gives a title and then details. */
  const tooltip = (lines, trigger = 'item') => ({
    trigger,
    confine: true,
    padding: 0,
    borderWidth: 0,
    transitionDuration: 0,
    formatter: (what) => tip(lines(what)),
  });

  const axis = (type, name, { axisLabel, ...more } = {}) => ({
    type,
    name,
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: muted, fontSize: 12 },
    axisLine: { show: type === 'category', onZero: false, lineStyle: { color: grey } },
    axisTick: { show: false },
    axisLabel: { color: muted, fontSize: 11, hideOverlap: true, ...axisLabel },
    splitLine: { show: type === 'value', lineStyle: { color: rule } },
    ...more,
  });

  const textWidth = (text) => ruler.measureText(text).width;

  /** The room that the longest label needs, up to a limit. */
  const room = (labels, most) => Math.ceil(Math.min(most, Math.max(...labels.map(textWidth))));

  /** Cuts the middle out, since neighbouring stops often differ only in their endings. */
  function shorten(text, width) {
    if (textWidth(text) <= width) {
      return text;
    }
    const letters = [...text];
    const cut = (kept) => {
      const tail = Math.floor(0.4 * kept);
      return `${letters.slice(0, kept - tail).join('')}…${letters.slice(letters.length - tail).join('')}`;
    };
    let kept = Math.min(letters.length - 1, Math.floor(width / 4));
    while (kept > 1 && textWidth(cut(kept)) > width) {
      kept--;
    }
    return cut(kept);
  }

  /** One place for each label. A label is cut to the width. */
  const namesAxis = (name, labels, width, { axisLabel, ...more } = {}) =>
    axis('category', name, {
      labels,
      data: labels.map((_, index) => index),
      axisLabel: { color: ink, formatter: (index) => shorten(labels[index], width), ...axisLabel },
      ...more,
    });

  /** The stops of a journey, from edge to edge. It needs 74 pixels below the grid. */
  const stopsAxis = (labels) =>
    namesAxis('', labels, 84, {
      boundaryGap: false,
      axisLabel: { rotate: 45, hideOverlap: false },
    });

  /**
   * Where rows are taller than a screen, their axis is shown above them too. Gives the room that
   * this needs, and the axes.
   */
  const overRows = (height, xAxis) =>
    height < 700 ? { top: 4, xAxis: [xAxis] } : { top: 24, xAxis: [xAxis, { ...xAxis, name: '' }] };

  /** Minutes where the times are long, and else seconds. */
  const timeUnit = (longest) =>
    longest > 300 ? { name: 'minutes', seconds: 60 } : { name: 'seconds', seconds: 1 };

  const line = (data, color, { lineStyle, ...more } = {}) => ({
    type: 'line',
    data,
    color,
    showSymbol: data.length === 1,
    lineStyle: { width: 2, ...lineStyle },
    emphasis: { disabled: true },
    ...more,
  });

  /** Dashed lines across a chart, each given as { xAxis } or { yAxis }. */
  const guides = (data, color = ink) => ({
    silent: true,
    symbol: 'none',
    label: { show: false },
    lineStyle: { color, type: 'dashed', width: 1 },
    data,
  });

  /** The correlations that the paper's test takes for zero. */
  const ropeBand = () => ({
    silent: true,
    itemStyle: { color: grey, opacity: 0.2 },
    data: [[{ xAxis: -0.05 }, { xAxis: 0.05 }]],
  });

  return {
    of,
    refresh,
    tip,
    tooltip,
    axis,
    namesAxis,
    stopsAxis,
    overRows,
    room,
    shorten,
    timeUnit,
    line,
    guides,
    ropeBand,
  };
})();
