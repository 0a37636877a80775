// The first page of a run's report.
'use strict';

(() => {
  const { el, stats } = linkcov.dom;
  const { findings, format, health, page, routes } = linkcov;

  function totals(city) {
    const sum = (column) => city.routes.reduce((total, route) => total + route[column], 0);
    const [widest] = city.journeys;
    return stats([
      ['Routes', format.whole(city.routes.length), format.count(sum('patterns'), 'stop pattern')],
      ['Trips', format.whole(sum('trips')), 'on these routes'],
      [
        'Fits converged',
        format.whole(sum('converged')),
        `of ${format.whole(sum('fits'))} with enough trips`,
      ],
      [
        'Wider than independence',
        format.change(widest && widest.sd / widest.sd_if_independent),
        widest && `at most, on route ${widest.view.route}`,
      ],
    ]);
  }

  page.start(
    () => linkcov.load('city'),
    (city) => [
      page.heading(
        format.dates(city.about),
        'How link times move together',
        'Which stretches of each route are slow on the same trips, and what that does to a journey.',
      ),
      el(
        'div.stack',
        {},
        city.alarms.map((alarm) => el('p.alarm', {}, alarm)),
        el('div.card', {}, totals(city)),
      ),
      routes.section(city),
      findings.journeys(city),
      findings.farPairs(city),
      health.fits(city),
      health.logs(city),
      page.footer(city.about),
    ],
  );
})();
