// One route's time bands, as a scheduler would type them, beside what the buses did.
'use strict';

linkcov.bands = (() => {
  const { el, empty } = linkcov.dom;
  const { address, controls, format, outlook, page, table } = linkcov;

  const twoDigits = (number) => String(number).padStart(2, '0');
  const exact = (seconds) => `${Math.floor(seconds / 60)}:${twoDigits(seconds % 60)}`;
  const minutes = (seconds) => (seconds % 60 === 0 ? String(seconds / 60) : exact(seconds));
  const clock = (second) => format.clock(Math.floor(second / 60));
  const departure = (second) => clock(second) + (second % 60 ? `:${twoDigits(second % 60)}` : '');

  const time = ({ current, seconds, measured }) =>
    table.twoLines(
      current === seconds
        ? minutes(current)
        : [`${minutes(current)}\u00a0→\u00a0`, el('strong', {}, minutes(seconds))],
      measured == null ? 'not seen' : `took\u00a0${exact(Math.round(measured))}`,
    );

  const trips = (band) =>
    table.twoLines(
      band.from === band.last
        ? departure(band.from)
        : `${departure(band.from)}\u00a0to\u00a0${departure(band.last)}`,
      format.count(band.trips, 'trip') +
        (band.others > 0 ? `, ${band.others} with other ends` : ''),
    );

  function times(day, plan, rules) {
    const bands = day.bands[plan];
    const id = ({ stretch }) => `${stretch.from}-${stretch.to}`;
    const name = ({ stretch }) => format.fromTo(day.stops[stretch.from], day.stops[stretch.to]);
    const legs = [
      ...new Map(bands.flatMap((band) => band.legs.map((leg) => [id(leg), leg]))).values(),
    ].sort((one, other) => one.stretch.to - other.stretch.to);
    const sameEnds = bands.every((band) => id(band.whole) === id(bands[0].whole));
    const title = plan === 'draft' ? 'The draft’s minutes' : 'The proposal’s minutes';
    const columns = [
      table.text('First and last trip', trips),
      !sameEnds && table.text('From and to', (band) => name(band.whole)),
      table.number('Seen', (band) =>
        table.twoLines(format.count(band.whole.seen, 'trip'), format.count(band.dates, 'date')),
      ),
      table.number('In all', (band) => time(band.whole)),
      table.number('Layover', (band) => (band.layover == null ? '–' : minutes(band.layover))),
      ...legs.map((leg) =>
        table.number(name(leg), (band) => {
          const own = band.legs.find((other) => id(other) === id(leg));
          return own ? time(own) : '–';
        }),
      ),
    ].filter(Boolean);
    return el(
      'div.card',
      {},
      el('h3', {}, sameEnds ? `${title}, ${name(bands[0].whole)}` : title),
      table.of(title, columns, bands),
      el(
        'p.caption',
        {},
        `A band includes its first and its last trip. ${plan === 'draft' ? '' : 'An arrow leads from the current time to the proposed one. '}Under each time is the median that the buses took, in minutes and seconds. After the layover, ${rules.layover_percentile}% of the next trips can leave on time.`,
      ),
    );
  }

  const whyLeftAlone = (day, { rules, fewest_trips: fewestTrips }) =>
    ({
      few_dates: `The run has ${format.count(day.dates, 'date')} of this type, and timetable.min-dates asks for ${rules.min_dates}.`,
      few_trips: `The run has only ${format.count(day.seen, 'trip')} of such days, and a proposal needs ${fewestTrips}.`,
      unseen_hours: 'Too many of these trips run at hours when the run has seen no bus.',
      unseen_stops: 'The run has no times from where these trips start.',
      fits: 'The current times fit: no trip would change by over two minutes, and hardly more buses would be on time.',
    })[day.left_alone];

  function content(days, about) {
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
      el('div.card', { 'data-sheet': name(day) }, outlook.totals(day.sum)),
      day.left_alone && empty(`${whyLeftAlone(day, about)} So they are left as they are.`),
      ['proposed', 'draft']
        .filter((plan) => day.bands[plan]?.length > 0)
        .map((plan) => times(day, plan, about.rules)),
      outlook.chart(day.sum),
    ];
  }

  const section = (days, about) =>
    page.section(
      'bands',
      'Time bands',
      'All trips of a band get the same running times, for the stretches that they serve. Each keeps its first departure.',
      page.region('div.stack', ['day'], () => content(days, about)),
    );

  return { section, clock };
})();
