// The city page's list of routes.
'use strict';

linkcov.routes = (() => {
  const { el, empty } = linkcov.dom;
  const { address, format, page, table } = linkcov;
  const FIRST_ROWS = 25;

  const VALUES = {
    route: (route) => route.view.route,
    links: (route) => route.view.links,
    patterns: (route) => route.patterns,
    trips: (route) => route.trips,
    converged: (route) => (route.fits > 0 ? route.converged / route.fits : null),
    widening: (route) => route.widening,
    pair: (route) => route.far_pair && Math.abs(route.far_pair),
  };

  const link = (view, choices) =>
    el('a.route', { href: address.ofRoute(view, choices) }, view.route);

  const COLUMNS = [
    table.text('Route', (route) => link(route.view), 'route'),
    table.text('Runs', (route) => format.ends(route.view)),
    table.number('Links', (route) => format.whole(route.view.links), 'links'),
    table.number('Patterns', (route) => format.whole(route.patterns), 'patterns'),
    table.number('Trips', (route) => format.whole(route.trips), 'trips'),
    table.number(
      'Fits converged',
      (route) => (route.fits > 0 ? `${route.converged} of ${route.fits}` : 'too few trips'),
      'converged',
    ),
    table.number('Wider by at least', (route) => format.change(route.widening), 'widening'),
    table.number('Strongest far pair', (route) => format.correlation(route.far_pair), 'pair'),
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
    const shown = address.get('routes') === 'all' ? found : found.slice(0, FIRST_ROWS);
    return [
      table.of('Routes', COLUMNS, shown, { sort: { key, descending, onSort } }),
      shown.length < found.length &&
        el(
          'button.more',
          { type: 'button', onclick: () => address.set({ routes: 'all' }) },
          `Show all ${format.count(found.length, 'route')}`,
        ),
    ];
  }

  function section(city) {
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
      'Open a route to see its running times, and where and why they vary.',
      el(
        'div.card',
        {},
        el('label.control.search', {}, el('span.control-label', {}, 'Search'), search),
        page.region('div', ['search', 'sort', 'order', 'routes'], () => list(city.routes)),
      ),
    );
  }

  return { section, link };
})();
