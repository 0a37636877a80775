// The card around a chart: its title, its legend, and the sentence on how to read it.
'use strict';

linkcov.figure = (() => {
  const { el, range } = linkcov.dom;
  const { palette } = linkcov;

  /** The name is the saved image's, so it never comes from the data. */
  function of(name, title, sentence, ...content) {
    const save = el(
      'button.save',
      {
        type: 'button',
        id: `save-${name}`,
        'aria-label': `Save as an image: ${title}`,
        onclick: () => linkcov.image.save(figure, name),
      },
      'Save image',
    );
    const figure = el(
      'figure.card',
      { id: `figure-${name}` },
      el('div.card-head', {}, el('h3', {}, title), save),
      content,
      el('figcaption', {}, sentence),
    );
    if (figure.querySelector('.chart, .map')) {
      figure.append(linkcov.numbers.of(figure, name));
    }
    return figure;
  }

  function swatch(colour, shape = 'box') {
    if (colour !== palette.HATCH) {
      return el(`span.swatch.${shape}`, { style: { background: colour } });
    }
    const canvas = el('canvas.swatch.box', { width: 24, height: 24 });
    const context = canvas.getContext('2d');
    context.fillStyle = linkcov.raster.hatch(context);
    context.fillRect(0, 0, 24, 24);
    return canvas;
  }

  /** The shape is "box" or "stroke". */
  const key = (colour, text, shape) => el('span.key', {}, swatch(colour, shape), text);

  const steps = (first) =>
    el(
      'span.scale',
      {},
      range(20, first).map((step) => swatch(palette.diverging(step / 20), 'step')),
    );

  /** The diverging colours, between the labels of their two ends. */
  const scale = (low, high) => el('span.key', {}, low, steps(-20), '0', steps(1), high);

  /** The reds alone, for what is never negative. */
  const reds = (low, high) => el('span.key', {}, low, steps(1), high);

  const legend = (...keys) => el('div.legend', {}, keys);

  /** One of several charts side by side. */
  const panel = (title, note, ...content) =>
    el('div.panel', {}, el('h4', {}, title), el('p.note', {}, note), content);

  const panels = (items) => el('div.panels', {}, items);

  return { of, key, scale, reds, legend, panel, panels };
})();
