// The city page's list of routes.
'use strict';

linkcov.routes = (() => {
  const { el, empty } = linkcov.dom;
  const { address, format, page, table } = linkcov;
  const FIRST_ROWS = 25;

  const VALUES = {
    route: (route) => route.view.route,
    seconds: (route) => route.seconds,
    spread: (route) => route.spread,
    punctuality: (route) => (route.visits > 0 ? route.on_time / route.visits : null),
    wait: (route) => route.excess_wait,
    trips: (route) => route.trips,
    links: (route) => route.view.links,
  };

  const link = (view, choices) =>
    el('a.route', { href: address.ofRoute(view, choices) }, view.route);

  const COLUMNS = [
    table.text('Route', (route) => link(route.view), 'route'),
    table.text('Runs', (route) => format.ends(route)),
    table.number('Takes', (route) => format.minutes(route.seconds), 'seconds'),
    table.number('Spread', (route) => format.minutes(route.spread), 'spread'),
    table.number('On time', (route) => format.percent(VALUES.punctuality(route)), 'punctuality'),
    table.number('Excess wait', (route) => format.minutes(route.excess_wait), 'wait'),
    table.number('Trips', (route) => format.whole(route.trips), 'trips'),
    table.number('Links', (route) => format.whole(route.view.links), 'links'),
  ];

  /** Without case or accents, so that "geneve" finds "Genève". */
  const plain = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

  /** What is not known comes last, either way. */
  function order({ key, descending }) {
    return (one, other) => {
      const [a, b] = [VALUES[key](one), VALUES[key](other)];
      if (a == null || b == null) {
        return (a == null) - (b == null);
      }
      return (key === 'route' ? format.byName(a, b) : a - b) * (descending ? -1 : 1);
    };
  }

  function list(routes) {
    const key = address.oneOf('sort', Object.keys(VALUES));
    const descending = address.get('order') === 'down';
    const onSort = (next) =>
      address.set({
        sort: next,
        order: (next === key ? !descending : next !== 'route') ? 'down' : null,
      });
    const wanted = plain(address.get('search') ?? '').trim();
    const found = routes
      .filter(({ view, termini }) => plain([view.route, ...termini].join(' ')).includes(wanted))
      .sort(order({ key, descending }));
    // The route of that very name comes before those that only contain it.
    found.sort((a, b) => (plain(b.view.route) === wanted) - (plain(a.view.route) === wanted));
    if (found.length === 0) {
      return empty('No route or terminus has that name.');
    }
    const frequent = routes.some((route) => route.excess_wait != null);
    const columns = COLUMNS.filter((column) => frequent || column.key !== 'wait');
    const shown = address.get('routes') === 'all' ? found : found.slice(0, FIRST_ROWS);
    return [
      table.of('Routes', columns, shown, { sort: { key, descending, onSort } }),
      shown.length < found.length &&
        el(
          'button.more',
          { type: 'button', onclick: () => address.set({ routes: 'all' }) },
          `Show all ${format.count(found.length, 'route')}`,
        ),
    ];
  }

  /** A route that has no fit has no page. */
  function linkById(city, id, choices) {
    const route = city.routes.find(({ view }) => view.route === id);
    return route ? link(route.view, choices) : id;
  }

  function section(city, totals) {
    const waits = new Map(city.service.waits.map((row) => [row.route_id, row.excess_wait]));
    const all = city.routes.map((each) => ({ ...each, excess_wait: waits.get(each.view.route) }));
    const search = el('input', {
      type: 'search',
      id: 'search',
      placeholder: 'Route or terminus',
      value: address.get('search'),
      oninput: () => address.set({ search: search.value || null }),
    });
    return page.section(
      'routes',
      'Routes',
      'The median running time of each route’s most common trip, and its spread: how much longer one trip in 20 takes. Where buses are due at least every 12 minutes, the excess wait is what uneven gaps add to a rider’s wait. Open a route to see where and why it varies.',
      el(
        'div.stack',
        {},
        totals,
        el(
          'div.card',
          {},
          el('label.control.search', {}, el('span.control-label', {}, 'Search'), search),
          page.region('div', ['search', 'sort', 'order', 'routes'], () => list(all)),
        ),
      ),
    );
  }

  return { section, link, linkById };
})();
