// What each timetable would bring: for the city, and for each of its routes.
'use strict';

linkcov.outlook = (() => {
  const { el, stats } = linkcov.dom;
  const { address, format, page, shares, table } = linkcov;

  const FIRST_ROWS = 25;

  const count = (visits) => visits.early + visits.on_time + visits.late;
  const onTime = (visits) => visits.on_time / count(visits);
  const signed = (value, decimals) => (value > 0 ? '+' : '') + format.fixed(value, decimals);

  /** The further buses that would be on time in a week, and the further scheduled hours. */
  const gain = ({ plans }) => plans.proposed.visits.on_time - plans.current.visits.on_time;
  const cost = ({ plans }) => plans.proposed.hours - plans.current.hours;

  const totals = (sum) =>
    stats(
      [
        [
          'On time now',
          format.percent(onTime(sum.plans.current.visits)),
          `predicted, and ${format.percent(onTime(sum.measured))} as measured`,
        ],
        [
          'As proposed',
          format.percent(onTime(sum.plans.proposed.visits)),
          `with new times for ${format.whole(sum.changed)} of ${format.count(sum.trips, 'trip')}`,
        ],
        sum.plans.draft && [
          'In the draft',
          format.percent(onTime(sum.plans.draft.visits)),
          `in ${format.whole(sum.plans.draft.hours)} hours a week`,
        ],
        [
          'Scheduled hours',
          signed(cost(sum), 1),
          `a week, beside ${format.whole(sum.plans.current.hours)} now`,
        ],
      ].filter(Boolean),
    );

  function chart(sum) {
    const bars = [
      ['Measured', sum.measured],
      ...Object.entries(sum.plans).map(([plan, { visits }]) => [format.words(plan), visits]),
    ].filter(([, visits]) => count(visits) > 0);
    const row = (visits) => ({
      count: count(visits),
      early: visits.early / count(visits),
      on_time: onTime(visits),
      late: visits.late / count(visits),
    });
    return (
      bars.length > 0 &&
      shares.chart(
        'outlook',
        'Punctuality',
        'The first bar is what the buses did, and the others are predictions. Trust them as far as the first two agree.',
        bars.map(([, visits]) => row(visits)),
        bars.map(([name]) => name),
      )
    );
  }

  const ranked = (routes) =>
    [...routes].sort(
      (one, other) => gain(other.sum) - gain(one.sum) || format.byName(one.route, other.route),
    );

  function list(content) {
    const share = (title, visits) =>
      table.number(title, ({ sum }) => format.percent(onTime(visits(sum))));
    const columns = [
      table.text('Route', ({ route, from, to }) =>
        table.twoLines(
          el('a.route', { href: `#${new URLSearchParams({ route })}` }, route),
          format.fromTo(from, to),
        ),
      ),
      share('Measured', (sum) => sum.measured),
      share('Now', (sum) => sum.plans.current.visits),
      share('Proposed', (sum) => sum.plans.proposed.visits),
      content.sum.plans.draft && share('Draft', (sum) => sum.plans.draft.visits),
      table.number('More on time', ({ sum }) =>
        sum.changed === 0 ? 'leave it' : el('strong', {}, format.whole(gain(sum))),
      ),
      table.number('Hours', ({ sum }) => signed(cost(sum), 1)),
    ].filter(Boolean);
    const all = ranked(content.routes);
    const shown = address.get('routes') === 'all' ? all : all.slice(0, FIRST_ROWS);
    return [
      table.of('Routes by what they would gain', columns, shown),
      shown.length < all.length &&
        el(
          'button.more',
          { type: 'button', onclick: () => address.set({ routes: 'all' }) },
          `Show all ${format.count(all.length, 'route')}`,
        ),
    ];
  }

  const section = (content) =>
    page.section(
      'routes',
      'Routes',
      'The share of buses on time, and what would change in a week: departures from timing points that would now be on time, and scheduled hours. Open a route to see its times.',
      page.region('div.card', ['routes'], () => list(content)),
    );

  return { totals, chart, section };
})();
