// The city page's list of the street links that lose most time.
'use strict';

linkcov.streets = (() => {
  const { el } = linkcov.dom;
  const { format, page, routes, table } = linkcov;

  function section(city) {
    const columns = [
      table.text('Street link', (street) =>
        table.twoLines(
          format.fromTo(street.from_name, street.to_name),
          [...street.routes].sort(format.byName).map((id) => [routes.linkById(city, id), ' ']),
        ),
      ),
      table.number('Bus-hours a day', (street) => el('strong', {}, format.fixed(street.hours, 1))),
      table.number('Buses a day', (street) => format.whole(street.buses)),
      table.text('Worst half hour', ({ worst }) =>
        table.twoLines(
          `${format.words(worst.day_type)}, ${worst.time}`,
          `${format.seconds(worst.lost)} lost by each bus`,
        ),
      ),
    ];
    const streets = city.service.streets.filter((street) => street.hours > 0);
    return (
      streets.length > 0 &&
      page.section(
        'streets',
        'Costliest streets',
        'The links that lose most time against their own quickest half hour, over all routes. A link includes the stop at its start.',
        el('div.card', {}, table.of('The streets that cost most', columns, streets)),
      )
    );
  }

  return { section };
})();
