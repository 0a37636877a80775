// Saves a figure as one PNG: its charts, titles, legend and sentence, where the page has them.
'use strict';

linkcov.image = (() => {
  const { download, el } = linkcov.dom;
  const SCALE = 2;
  const SOURCE_HEIGHT = 24;

  function paintBoxes(context, figure) {
    for (const element of figure.querySelectorAll('canvas, .swatch')) {
      const { x, y, width, height } = element.getBoundingClientRect();
      if (element instanceof HTMLCanvasElement) {
        context.drawImage(element, x, y, width, height);
      } else {
        context.fillStyle = getComputedStyle(element).backgroundColor;
        context.fillRect(x, y, width, height);
      }
    }
  }

  /** Word by word, for scripts that join their letters, but by letter where a line breaks in one. */
  function paintText(context, node) {
    const style = getComputedStyle(node.parentElement);
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.fillStyle = style.color;
    const place = document.createRange();
    const paintPart = (text, offset) => {
      place.setStart(node, offset);
      place.setEnd(node, offset + text.length);
      const { x, y, width, height } = place.getBoundingClientRect();
      if (height > 1.8 * parseFloat(style.fontSize) && [...text].length > 1) {
        [...text.matchAll(/./gu)].forEach((letter) => paintPart(letter[0], offset + letter.index));
      } else if (width > 0) {
        context.fillText(text, x, y + height / 2);
      }
    };
    for (const word of node.data.matchAll(/\S+/g)) {
      paintPart(word[0], word.index);
    }
  }

  function paint(figure) {
    figure.querySelector('.numbers')?.removeAttribute('open');
    const { x, y, width, height } = figure.getBoundingClientRect();
    const canvas = el('canvas', {
      width: Math.round(SCALE * width),
      height: Math.round(SCALE * (height + SOURCE_HEIGHT)),
    });
    const context = canvas.getContext('2d');
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(SCALE, SCALE);
    context.translate(-x, -y);
    context.textBaseline = 'middle';
    paintBoxes(context, figure);
    const texts = document.createTreeWalker(figure, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      if (!texts.currentNode.parentElement.closest('.save, .controls, .chart, .table, .numbers')) {
        paintText(context, texts.currentNode);
      }
    }
    // Away from its page, a figure has to say what it is of.
    const source = [...document.querySelector('.heading').children].map((part) => part.textContent);
    const left = figure.querySelector('h3').getBoundingClientRect().x;
    context.font = `11px ${getComputedStyle(figure).fontFamily}`;
    context.fillStyle = linkcov.palette.muted;
    context.fillText(source.join(' · '), left, y + height + 4, width - 2 * (left - x));
    return canvas;
  }

  const save = (figure, name) =>
    paint(figure).toBlob((blob) => download(blob, `linkcov-${name}.png`));

  return { save };
})();
