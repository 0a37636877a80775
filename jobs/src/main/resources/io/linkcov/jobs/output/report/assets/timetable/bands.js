// One route's time bands, as they are and as proposed.
'use strict';

linkcov.bands = (() => {
  const { el, empty } = linkcov.dom;
  const { address, controls, format, outlook, page, table } = linkcov;

  const minutes = (seconds) => format.fixed(seconds / 60, seconds % 60 === 0 ? 0 : 1);
  const clock = (second) => format.clock(Math.floor(second / 60));
  const change = ({ current, proposed }) =>
    current === proposed
      ? minutes(current)
      : [`${minutes(current)}\u00a0→\u00a0`, el('strong', {}, minutes(proposed))];
  const total = (legs) => ({
    current: legs.reduce((sum, leg) => sum + leg.current, 0),
    proposed: legs.reduce((sum, leg) => sum + leg.proposed, 0),
  });

  /** The bands of the trips that start at one stop. */
  function times(day, bands) {
    const id = ({ stretch }) => `${stretch.from}-${stretch.to}`;
    const legs = [
      ...new Map(bands.flatMap((band) => band.legs.map((leg) => [id(leg), leg]))).values(),
    ].sort((one, other) => one.stretch.to - other.stretch.to);
    const title = `Minutes of each stretch, on trips from ${day.stops[bands[0].legs[0].stretch.from]}`;
    const columns = [
      table.text('Leaving', (band) =>
        table.twoLines(`${clock(band.from)}–${clock(band.to)}`, format.count(band.trips, 'trip')),
      ),
      table.number('In all', (band) => change(total(band.legs))),
      table.number('Layover', (band) => (band.layover == null ? '–' : minutes(band.layover))),
      ...legs.map((leg) =>
        table.number(`To ${day.stops[leg.stretch.to]}`, (band) => {
          const own = band.legs.find((other) => id(other) === id(leg));
          return own ? change(own) : '–';
        }),
      ),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      table.of(title, columns, bands),
      el(
        'p.caption',
        {},
        'An arrow leads from the current time to the proposed one. After the layover, 95% of the next trips can leave on time.',
      ),
    );
  }

  function content(days, fewestTrips) {
    const id = (day) => [day.direction, day.pattern, day.day_type].join(' ');
    const chosen = address.oneOf('day', days.map(id));
    const day = days.find((each) => id(each) === chosen);
    const name = (each) =>
      [
        format.words(each.day_type),
        format.fromTo(each.stops[0], each.stops.at(-1)),
        format.course(each),
      ]
        .filter(Boolean)
        .join(' · ');
    const firsts = [...new Set(day.bands.map((band) => band.legs[0].stretch.from))];
    const why =
      day.seen < fewestTrips
        ? `The run has only ${format.count(day.seen, 'trip')} of such days, so these times are left as they are.`
        : 'A change would gain too little, so these times are left as they are.';
    return [
      controls.bar(
        controls.select(
          'day',
          'Day type and direction',
          days.map((each) => [id(each), name(each)]),
          chosen,
          (next) => address.set({ day: next }),
        ),
      ),
      el('div.card', {}, outlook.totals(day.sum)),
      day.sum.changed === 0 && empty(why),
      firsts.map((first) =>
        times(
          day,
          day.bands.filter((band) => band.legs[0].stretch.from === first),
        ),
      ),
      outlook.chart(day.sum),
    ];
  }

  const section = (days, fewestTrips) =>
    page.section(
      'bands',
      'Time bands',
      'All trips of a band get the same running times. Each keeps its first departure.',
      page.region('div.stack', ['day'], () => content(days, fewestTrips)),
    );

  return { section, clock };
})();
