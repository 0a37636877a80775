// The three parts of a journey's variance, as the city's page and a route's both show them.
'use strict';

linkcov.causes = (() => {
  const { el } = linkcov.dom;
  const { format, palette } = linkcov;

  const PARTS = [
    {
      key: 'share_clock',
      name: 'The clock',
      colour: palette.series(0),
      meaning: 'repeats each day at the same hour',
      remedy: 'a finer timetable',
    },
    {
      key: 'share_street',
      name: 'The street',
      colour: palette.series(1),
      meaning: 'is the day’s traffic, which buses near each other share',
      remedy: 'bus priority',
    },
    {
      key: 'share_bus',
      name: 'The bus',
      colour: palette.series(2),
      meaning: 'is one trip’s driver, passengers and luck',
      remedy: 'work on operations',
    },
  ];

  /** Takes a row of the table "spread". */
  const bar = (spread) =>
    spread.share_clock == null
      ? el('span.note', {}, 'Too few days or trips to tell')
      : el(
          'div.shares',
          {
            role: 'img',
            'aria-label': PARTS.map(
              ({ key, name }) => `${name} ${format.percent(spread[key])}`,
            ).join(', '),
          },
          PARTS.map(({ key, colour }) =>
            el(
              'div',
              { style: { flexGrow: 100 * spread[key], background: colour } },
              spread[key] >= 0.16 && format.percent(spread[key]),
            ),
          ),
        );

  const legend = () =>
    el(
      'div.legend',
      {},
      PARTS.map(({ name, colour, meaning }) =>
        el(
          'span.key',
          {},
          el('span.swatch.box', { style: { background: colour } }),
          `${name} ${meaning}`,
        ),
      ),
    );

  const widening = ({ widening: ratio, widening_lo: lo, widening_hi: hi }) =>
    ratio == null
      ? '–'
      : linkcov.table.twoLines(
          el('strong', {}, format.change(ratio)),
          `${format.change(lo)} to ${format.change(hi)}`,
        );

  /** Whether taking the clock out leaves under half of a correlation. */
  const mostlyTheHour = (shrunk, beyond) => beyond != null && beyond / shrunk < 0.5;

  return { PARTS, mostlyTheHour, bar, legend, widening };
})();
