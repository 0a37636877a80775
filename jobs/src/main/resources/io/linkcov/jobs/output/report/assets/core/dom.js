// Builds elements. Strings only ever become text nodes, so no name can turn into markup.
'use strict';

linkcov.dom = (() => {
  /** The tag may carry classes, as in "p.note". Children that are null or false are left out. */
  function el(tag, attributes = {}, ...children) {
    const [name, ...classes] = tag.split('.');
    const element = document.createElement(name);
    element.classList.add(...classes);
    for (const [key, value] of Object.entries(attributes)) {
      if (key.startsWith('on')) {
        element.addEventListener(key.slice(2), value);
      } else if (key === 'style') {
        Object.assign(element.style, value);
      } else if (value !== false && value != null) {
        element.setAttribute(key, value === true ? '' : value);
      }
    }
    fill(element, children);
    return element;
  }

  function fill(element, ...children) {
    element.replaceChildren(...children.flat(Infinity).filter((c) => c != null && c !== false));
  }

  const empty = (text) => el('p.empty', {}, text);

  /** A few large numbers, each given as [label, value, note]. */
  const stats = (items) =>
    el(
      'dl.stats',
      {},
      items.map(([label, value, note]) =>
        el('div', {}, el('dt', {}, label), el('dd', {}, value), note && el('dd.note', {}, note)),
      ),
    );

  const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

  function download(blob, name) {
    const href = URL.createObjectURL(blob);
    el('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  return { el, fill, empty, stats, range, download };
})();
