// The page of a proposed timetable.
'use strict';

(() => {
  const { el } = linkcov.dom;
  const { address, bands, blocks, format, outlook, page, shares } = linkcov;

  async function load() {
    const content = await linkcov.load('timetable');
    const route = content.routes.find((each) => each.route === address.get('route'));
    return { content, route, days: route && (await linkcov.load(route.file)) };
  }

  const city = (content) => [
    page.heading(
      `From the trips of ${format.dates(content.about)}`,
      'What a new timetable would bring',
      `${shares.rule(content.about)} The predictions assume that drivers behave as before.`,
    ),
    el(
      'div.stack',
      {},
      content.warnings.map((warning) => el('p.alarm', {}, warning)),
    ),
    outlook.costs(content.costs),
    outlook.section(content),
    blocks.section(content),
  ];

  const ofRoute = (content, route, days) => [
    page.heading(
      el('a', { href: '#routes=' }, '← All routes'),
      `Route ${route.route}`,
      format.fromTo(route.from, route.to),
    ),
    bands.section(days, content),
    outlook.costs(route.costs),
  ];

  page.start(
    load,
    ({ content, route, days }) => [
      route ? ofRoute(content, route, days) : city(content),
      page.footer(content.about),
    ],
    ['route'],
    true,
  );
})();
