// The layovers that are too short for a bus to start its next trip on time.
'use strict';

linkcov.blocks = (() => {
  const { el, empty } = linkcov.dom;
  const { address, bands, controls, format, page, table } = linkcov;

  const COLUMNS = [
    table.text('Block', (turn) => table.twoLines(turn.block, format.words(turn.day_type))),
    table.text('After', (turn) =>
      table.twoLines(`Route ${turn.route}, in at ${bands.clock(turn.end)}`, turn.trip),
    ),
    table.number('Has', (turn) => format.minutes(turn.layover)),
    table.number('Needs', (turn) => format.minutes(turn.needed)),
  ];

  function content({ short_blocks: blocks, layovers }) {
    const plans = ['proposed', 'current', 'draft'].filter((plan) => plan in blocks);
    const chosen = address.oneOf('plan', plans);
    const rows = layovers.filter((turn) => turn.plan === chosen);
    return [
      controls.bar(
        controls.choice(
          'plan',
          'Timetable',
          plans.map((plan) => [
            plan,
            `${format.words(plan)}: ${format.count(blocks[plan], 'block')}`,
          ]),
          chosen,
          (plan) => address.set({ plan }),
        ),
      ),
      el(
        'div.card',
        {},
        rows.length === 0
          ? empty('No layover is too short.')
          : table.of('Layovers that are too short', COLUMNS, rows),
      ),
    ];
  }

  const section = (data) =>
    data.has_blocks &&
    page.section(
      'blocks',
      'Blocks',
      'A block is one bus’s work for a day. These layovers lack most, and the table short_layovers has all.',
      page.region('div.stack', ['plan'], () => content(data)),
    );

  return { section };
})();
