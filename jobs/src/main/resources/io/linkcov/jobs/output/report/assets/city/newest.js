// The city page's first section: how the newest date went.
'use strict';

linkcov.newest = (() => {
  const { el, empty, stats } = linkcov.dom;
  const { days, format, page, routes, table } = linkcov;
  const MOST_ROWS = 8;

  /** With fewer, one bus decides a route's share. */
  const FEWEST_TRIPS = 8;

  /** How far a route is from its usual day. 1 is a fifth of its trips, 15 points or a tenth. */
  function oddness(route) {
    const expected = route.scheduled ?? route.usual_seen;
    const enough = route.seen >= FEWEST_TRIPS;
    const lost = Math.min(expected, route.usual_seen ?? 0) - route.seen;
    return Math.max(
      0,
      (lost >= 3 && lost / expected / 0.2) || 0,
      (enough && Math.abs(route.on_time - route.usual_on_time) / 0.15) || 0,
      (enough && Math.abs(route.pace - 1) / 0.1) || 0,
    );
  }

  function standingOut(city) {
    const odd = city.service.newest
      .filter((route) => oddness(route) >= 1)
      .sort((one, other) => oddness(other) - oddness(one));
    const beside = (value, usual) => table.twoLines(value, `usually ${usual}`);
    const columns = [
      table.text('Route', (route) => routes.linkById(city, route.route_id, { section: 'dates' })),
      table.number('Trips seen', ({ seen, scheduled, usual_seen: usual }) =>
        beside(
          format.whole(seen) + (scheduled == null ? '' : ` of ${format.whole(scheduled)}`),
          format.whole(usual),
        ),
      ),
      table.number('On time', (route) =>
        route.on_time == null
          ? '–'
          : beside(format.percent(route.on_time), format.percent(route.usual_on_time)),
      ),
      table.number('Pace', (route) => format.change(route.pace)),
    ];
    const compared = city.service.newest.some((route) => route.usual_seen != null);
    return el(
      'div.card',
      {},
      el('h3', {}, 'Routes that stand out'),
      odd.length === 0
        ? empty(compared ? 'Every route had a usual day.' : 'No other date is of this type yet.')
        : table.of('Routes that stand out', columns, odd.slice(0, MOST_ROWS)),
      odd.length > MOST_ROWS &&
        el('p.caption', {}, `${odd.length - MOST_ROWS} more do. The table “route_days” has all.`),
    );
  }

  function section(city) {
    const all = [...city.service.days].sort((a, b) => a.service_date.localeCompare(b.service_date));
    const day = all.findLast((each) => each.seen > 0);
    if (!day) {
      return null;
    }
    const usually = (value, write) => {
      const usual = days.usual(all, day, value);
      return Number.isFinite(usual) && `usually ${write(usual)}`;
    };
    const ran = (each) => each.seen_of_scheduled / each.scheduled;
    return page.section(
      'newest',
      'Newest date',
      `${days.name(day.service_date)}, beside the other dates of the type “${format.words(day.day_type)}”.`,
      el(
        'div.stack',
        {},
        el(
          'div.card',
          {},
          stats([
            ['Trips seen', format.whole(day.seen), usually((each) => each.seen, format.whole)],
            [
              'Of those scheduled',
              format.percent(ran(day)),
              day.scheduled == null ? 'needs a timetable' : usually(ran, format.percent),
            ],
            [
              'On time',
              format.percent(day.on_time),
              day.visits > 0
                ? usually((each) => each.on_time, format.percent)
                : 'needs a timetable',
            ],
            ['Pace', format.change(day.pace), 'trip times against the usual'],
          ]),
        ),
        el('div.columns', {}, standingOut(city), days.region(all)),
      ),
    );
  }

  return { section };
})();
