// Switches and lists, from native inputs so that keyboards and screen readers know them.
// Options are [value, text]. An id must stay the same when its section is drawn again.
'use strict';

linkcov.controls = (() => {
  const { el } = linkcov.dom;

  function choice(id, label, options, chosen, onChoose) {
    const option = ([value, text], index) =>
      el(
        'label',
        {},
        el('input', {
          type: 'radio',
          name: id,
          id: `${id}-${index}`,
          value,
          checked: value === chosen,
          onchange: () => onChoose(value),
        }),
        el('span', {}, text),
      );
    return el(
      'div.control',
      { role: 'radiogroup', 'aria-label': label },
      el('span.control-label', {}, label),
      el('div.choices', {}, options.map(option)),
    );
  }

  function select(id, label, options, chosen, onChoose) {
    return el(
      'label.control.select',
      {},
      el('span.control-label', {}, label),
      el(
        'select',
        { id, onchange: (event) => onChoose(options[event.target.selectedIndex][0]) },
        options.map(([value, text]) => el('option', { value, selected: value === chosen }, text)),
      ),
    );
  }

  const bar = (...controls) => el('div.controls', {}, controls);

  return { choice, select, bar };
})();
