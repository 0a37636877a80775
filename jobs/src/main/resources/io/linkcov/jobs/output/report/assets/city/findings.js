// The city page's two lists of what stands out.
'use strict';

linkcov.findings = (() => {
  const { el, empty } = linkcov.dom;
  const { address, causes, format, page, palette, routes, table } = linkcov;

  const when = ({ view, period }) =>
    [format.when(view, period), format.course(view)].filter(Boolean).join(' · ');

  const places = (city) => `a route has at most ${city.rules.per_route} places`;

  function journeys(city) {
    const choices = (journey) => ({ period: journey.period, section: 'why' });
    const columns = [
      table.text('Route', (journey) => routes.link(journey.view, choices(journey))),
      table.text('Journey', (journey) =>
        table.twoLines(
          el(
            'a',
            { href: address.ofRoute(journey.view, choices(journey)) },
            format.ends(journey.view),
          ),
          when(journey),
        ),
      ),
      table.number('Wider by', causes.widening),
      table.number('Trips', (journey) => format.whole(journey.trips)),
      table.text('Why it varies', causes.bar),
    ];
    const none = city.has_spread
      ? 'No journey is surely more variable than independent links would make it.'
      : 'This run is from before linkcov measured that. Fit it again with: linkcov estimate';
    return page.section(
      'spread',
      'Understated spread',
      'Where delays pile up along a journey, so that adding up its links as if they were independent understates its spread.',
      el(
        'div.card',
        {},
        city.journeys.length === 0
          ? empty(none)
          : [
              table.of('Journeys whose spread independence understates', columns, city.journeys),
              causes.legend(),
              el(
                'p.caption',
                {},
                `The change by the hour is taken out first. Journeys are ranked by the lower end of the 95% interval times their trips, so by what is sure and matters to many. Each pattern and day type counts once, and ${places(city)}.`,
              ),
            ],
      ),
    );
  }

  function farPairs(city) {
    const { far_links: far, min_trips: trips, min_chance: chance, min_size: size } = city.rules;
    const rule = `at least ${far} links apart, beyond ±${size} in a converged fit, measured together on ${trips} trips or more, and at least ${format.percent(chance)} likely to be real`;
    const choices = (pair) => ({
      period: pair.period,
      pair: `${pair.a}-${pair.b}`,
      section: 'pair',
    });
    const columns = [
      table.text('Route', (pair) => routes.link(pair.view, choices(pair))),
      table.text('Pair', (pair) =>
        table.twoLines(
          el(
            'a',
            { href: address.ofRoute(pair.view, choices(pair)) },
            `Links ${pair.a} and ${pair.b}`,
          ),
          when(pair),
        ),
      ),
      table.number('Correlation', (pair) => [
        el('span.swatch.box', { style: { background: palette.diverging(pair.shrunk) } }),
        ' ',
        el('strong.value', {}, format.correlation(pair.shrunk)),
      ]),
      table.number('Beyond the clock', (pair) =>
        table.twoLines(
          format.correlation(pair.beyond),
          causes.mostlyTheHour(pair.shrunk, pair.beyond) && 'mostly the hour',
        ),
      ),
      table.text('Stops', (pair) =>
        [1, 3].map((stop) => el('div.small', {}, format.link(pair.stops, stop))),
      ),
      table.number('Trips', (pair) => format.whole(pair.trips_together)),
    ];
    return page.section(
      'far-pairs',
      'Far pairs',
      'Links that lie well apart and still move together, or against each other. Where little is left beyond the clock, both are just slow at the same hours.',
      el(
        'div.card',
        {},
        city.far_pairs.length === 0
          ? empty(`No pair is ${rule}.`)
          : [
              table.of('The strongest far pairs', columns, city.far_pairs),
              el(
                'p.caption',
                {},
                `These are the shrunk correlations of pairs that are ${rule}. Each pair counts once, where it is strongest, and ${places(city)}.`,
              ),
            ],
      ),
    );
  }

  return { journeys, farPairs, when };
})();
