// The city page's two lists of what stands out.
'use strict';

linkcov.findings = (() => {
  const { el, empty } = linkcov.dom;
  const { address, format, page, palette, routes, table } = linkcov;

  const when = ({ view, period }) =>
    [format.when(view, period), format.course(view)].filter(Boolean).join(' · ');
  const bar = (share, background) =>
    el('div.bar', { style: { width: `${100 * share}%`, background } });

  const places = (city) => `a route has at most ${city.rules.per_route} places`;

  function journeys(city) {
    const widest = Math.max(...city.journeys.map((journey) => journey.sd));
    const choices = (journey) => ({
      period: journey.period,
      stops: `${journey.first_link}-${journey.last_link + 1}`,
      section: 'journey',
    });
    const spread = (seconds, colour) =>
      el('div.bars', {}, el('div', {}, bar(seconds / widest, colour)), format.seconds(seconds));
    const columns = [
      table.text('Route', (journey) => routes.link(journey.view, choices(journey))),
      table.text('Journey', (journey) =>
        table.twoLines(
          el('a', { href: address.ofRoute(journey.view, choices(journey)) }, format.ends(journey)),
          when(journey),
        ),
      ),
      table.number('Wider by', (journey) =>
        el('strong', {}, format.change(journey.sd / journey.sd_if_independent)),
      ),
      table.text('Spread, and if independent', (journey) => [
        spread(journey.sd, palette.accent),
        spread(journey.sd_if_independent, palette.grey),
      ]),
      table.number('Mean time', (journey) => format.duration(journey.mean)),
    ];
    return page.section(
      'spread',
      'Understated spread',
      'Where a timetable that takes links for independent would be most wrong about a whole journey.',
      el(
        'div.card.findings',
        {},
        city.journeys.length === 0
          ? empty(
              `No converged fit with ${city.rules.min_trips} trips of its own has a journey that varies more than independent links would.`,
            )
          : [
              table.of('Journeys whose spread independence understates', columns, city.journeys),
              el(
                'p.caption',
                {},
                `The blue bar is the standard deviation of the journey’s time, and the grey bar is what independent links would give. Each pattern and day type counts once, in its widest period, and ${places(city)}.`,
              ),
            ],
      ),
    );
  }

  function farPairs(city) {
    const { far_links: far, min_trips: trips, min_chance: chance, min_size: size } = city.rules;
    const rule = `at least ${far} links apart, beyond ±${size} in a converged fit, measured together on ${trips} trips or more, and at least ${format.percent(chance)} likely to be real`;
    const choices = (pair) => ({ period: pair.period, pair: `${pair.a}-${pair.b}` });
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
      table.text('Stops', (pair) =>
        [1, 3].map((stop) => el('div.small', {}, format.link(pair.stops, stop))),
      ),
      table.number('Trips', (pair) => format.whole(pair.trips_together)),
    ];
    return page.section(
      'far-pairs',
      'Far pairs',
      'Links that lie well apart and still move together, or against each other.',
      el(
        'div.card.findings',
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
