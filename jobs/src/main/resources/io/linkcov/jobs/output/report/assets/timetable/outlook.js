// What each timetable would cost and bring: for the city, and for each of its routes.
'use strict';

linkcov.outlook = (() => {
  const { el, stats } = linkcov.dom;
  const { address, format, page, shares, table } = linkcov;

  const FIRST_ROWS = 25;

  const count = (visits) => visits.early + visits.on_time + visits.late;
  const onTime = (visits) => visits.on_time / count(visits);
  const signed = (value, decimals) => (value > 0 ? '+' : '') + format.fixed(value, decimals);

  /** The further buses that would have been on time on the run's dates. */
  const gain = ({ plans }) => plans.proposed.on_time - plans.current.on_time;

  function costs(rows) {
    const need = (title, key, decimals) =>
      table.number(title, ({ plan, fleet, current }) => [
        format.fixed(fleet[key], decimals),
        plan !== 'current' &&
          el('strong', {}, `\u00a0(${signed(fleet[key] - current[key], decimals)})`),
      ]);
    return page.section(
      'fleet',
      'Buses',
      'What one day needs, if every trip is followed by the layover that it needs. All timetables are counted by this one rule, whatever their blocks. The brackets have the change from the current timetable, on the same routes.',
      el(
        'div.card',
        {},
        table.of(
          'Buses and hours of each timetable',
          [
            table.text('Day type', (row) => format.words(row.day_type)),
            table.text('Timetable', (row) => format.words(row.plan)),
            need('Peak buses', 'peak_buses', 0),
            need('Running hours', 'running_hours', 1),
            need('Layover hours', 'layover_hours', 1),
          ],
          rows,
        ),
      ),
    );
  }

  const totals = (sum) =>
    stats(
      [
        [
          'On time now',
          format.percent(onTime(sum.plans.current)),
          `predicted, and ${format.percent(onTime(sum.measured))} as measured`,
        ],
        [
          'On time as proposed',
          format.percent(onTime(sum.plans.proposed)),
          `with new times for ${format.whole(sum.changed)} of ${format.count(sum.trips, 'trip')}`,
        ],
        sum.plans.draft && [
          'On time in the draft',
          format.percent(onTime(sum.plans.draft)),
          'predicted for its own trips',
        ],
      ].filter(Boolean),
    );

  function chart(sum) {
    const bars = [
      ['Measured', sum.measured],
      ...Object.entries(sum.plans).map(([plan, visits]) => [format.words(plan), visits]),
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

  /** The change in a route's peak buses, on the day type that needs most. */
  function moreBuses(route, plan) {
    const own = route.costs.filter((cost) => cost.plan === plan);
    const most = (side) => Math.max(...own.map((cost) => cost[side].peak_buses));
    return own.length === 0 ? '–' : signed(most('fleet') - most('current'), 0);
  }

  function list(content) {
    const drafted = 'draft' in content.sum.plans;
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
      share('Now', (sum) => sum.plans.current),
      table.number('Proposed', ({ sum }) =>
        sum.changed === 0
          ? 'left alone'
          : el('strong', {}, format.percent(onTime(sum.plans.proposed))),
      ),
      table.number('Buses, proposed', (route) => moreBuses(route, 'proposed')),
      drafted && share('Draft', (sum) => sum.plans.draft),
      drafted && table.number('Buses, draft', (route) => moreBuses(route, 'draft')),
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
      'The share of buses on time, and the change in peak buses. Those that gain most come first. Open a route to see its times.',
      el(
        'div.stack',
        {},
        el('div.card', {}, totals(content.sum)),
        page.region('div.card', ['routes'], () => list(content)),
      ),
    );

  return { costs, totals, chart, section };
})();
