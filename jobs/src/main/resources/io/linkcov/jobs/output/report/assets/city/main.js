// The first page of a run's report.
'use strict';

(() => {
  const { el, stats } = linkcov.dom;
  const { cityMap, findings, format, health, newest, page, routes, streets, timetables } = linkcov;

  function totals(city) {
    const sum = (column) => city.routes.reduce((total, route) => total + route[column], 0);

    return stats([
      ['Routes', format.whole(city.routes.length), format.count(sum('patterns'), 'stop pattern')],
      ['Trips', format.whole(sum('trips')), 'on these routes'],
      [
        'On time',
        format.percent(sum('on_time') / sum('visits')),
        sum('visits') > 0 ? 'at timing points' : 'needs a timetable',
      ],
      [
        'Delays pile up on',
        format.whole(city.has_spread ? city.routes.filter((route) => route.wider).length : NaN),
        'routes, beyond doubt',
      ],
    ]);
  }

  page.start(
    async () => ({ ...(await linkcov.load('city')), service: await linkcov.load('service') }),
    (city) => [
      page.heading(
        format.dates(city.about),
        'How reliable the routes are',
        'Where journeys lose their reliability, why, and how much running time they need.',
      ),
      el(
        'div.stack',
        {},
        city.alarms.map((alarm) => el('p.alarm', {}, alarm)),
      ),
      newest.section(city),
      routes.section(city, el('div.card', {}, totals(city))),
      timetables.section(city),
      findings.journeys(city),
      streets.section(city),
      cityMap.section(city),
      findings.farPairs(city),
      health.fits(city),
      health.logs(city),
      page.footer(city.about),
    ],
  );
})();
