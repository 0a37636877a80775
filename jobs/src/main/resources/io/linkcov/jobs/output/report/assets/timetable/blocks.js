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
    table.number('Lacks', (turn) => format.minutes(turn.lacks)),
  ];

  function content({ turns }) {
    const plans = ['proposed', 'current', 'draft'].filter((plan) => plan in turns);
    const chosen = address.oneOf('plan', plans);
    const { all, too_short: tooShort, median, worst } = turns[chosen];
    return [
      controls.bar(
        controls.choice(
          'plan',
          'Timetable',
          plans.map((plan) => [
            plan,
            `${format.words(plan)}: ${format.count(turns[plan].too_short, 'short turn')}`,
          ]),
          chosen,
          (plan) => address.set({ plan }),
        ),
      ),
      el(
        'div.card',
        {},
        tooShort === 0
          ? empty('No layover is too short.')
          : [
              el(
                'h3',
                {},
                `The ${chosen} timetable has ${format.whole(tooShort)} of ${format.count(all, 'turn')} too short, by a median of ${format.minutes(median)}`,
              ),
              table.of('Layovers that are too short', COLUMNS, worst),
            ],
      ),
    ];
  }

  const section = (data) =>
    Object.keys(data.turns).length > 0 &&
    page.section(
      'blocks',
      'Blocks',
      'A block is one bus’s work for a day, and a turn is its change from one trip to the next. These turns lack most, and the table short_layovers has all.',
      page.region('div.stack', ['plan'], () => content(data)),
    );

  return { section };
})();
