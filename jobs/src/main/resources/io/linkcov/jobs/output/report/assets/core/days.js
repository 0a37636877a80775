// The calendar of a run's dates, for the city and for a route.
'use strict';

linkcov.days = (() => {
  const { el, range } = linkcov.dom;
  const { address, controls, figure, format, page, palette } = linkcov;
  const DAY = 86400000;
  const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
  const FIRST_WEEKS = 6;

  /** Each has how much worse than usual a value is, where 1 gets the full colour. */
  const MEASURES = {
    on_time: {
      name: 'On time',
      value: (day) => day.on_time,
      write: format.percent,
      worse: (value, usual) => (usual - value) / 0.4,
    },
    pace: {
      name: 'Pace',
      value: (day) => day.pace,
      write: format.change,
      worse: (value) => (value - 1) / 0.4,
    },
    seen: {
      name: 'Trips seen',
      value: (day) => day.seen,
      write: format.whole,
      worse: (value, usual) => 1 - value / usual,
    },
  };

  function median(values) {
    const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }

  /** That of the other dates of its type with trips, or NaN. */
  const usual = (days, day, value) =>
    median(
      days
        .filter((other) => other !== day && other.day_type === day.day_type && other.seen > 0)
        .map(value),
    );

  const weekday = (date) => (new Date(date).getUTCDay() + 6) % 7;
  const dateOf = (time) => new Date(time).toISOString().slice(0, 10);
  const name = (date) => `${WEEKDAYS[weekday(date)]} ${date}`;

  function cell(days, day, measure) {
    const value = day && measure.value(day);
    if (!day || !Number.isFinite(value)) {
      return el('td.number', {}, day && '–');
    }
    const worse = measure.worse(value, usual(days, day, measure.value)) || 0;
    return el(
      'td.number',
      { style: { background: palette.diverging(Math.max(-0.4, Math.min(0.4, worse))) } },
      measure.write(value),
      day.unusual > 0 && '*',
    );
  }

  function calendar(days) {
    const known = Object.keys(MEASURES).filter((key) =>
      days.some((day) => Number.isFinite(MEASURES[key].value(day))),
    );
    const key = address.oneOf('calendar', known);
    const byDate = new Map(days.map((day) => [day.service_date, day]));
    const mondays = [
      ...new Set([...byDate.keys()].sort().map((date) => Date.parse(date) - weekday(date) * DAY)),
    ];
    const shown = address.get('weeks') === 'all' ? mondays : mondays.slice(-FIRST_WEEKS);
    const week = (monday) =>
      el(
        'tr',
        {},
        el('th', { scope: 'row' }, dateOf(monday)),
        range(7).map((day) => cell(days, byDate.get(dateOf(monday + day * DAY)), MEASURES[key])),
      );
    return el(
      'div.card',
      {},
      el('h3', {}, 'Date by date'),
      controls.bar(
        controls.choice(
          'calendar',
          'Show',
          known.map((each) => [each, MEASURES[each].name]),
          key,
          (next) => address.set({ calendar: next }),
        ),
      ),
      el(
        'div.table.calendar',
        { role: 'region', 'aria-label': `${MEASURES[key].name} on each date`, tabindex: 0 },
        el(
          'table',
          {},
          el(
            'thead',
            {},
            el(
              'tr',
              {},
              el('th', { scope: 'col' }, 'Week of'),
              WEEKDAYS.map((each) => el('th.number', { scope: 'col' }, each)),
            ),
          ),
          el('tbody', {}, shown.map(week)),
        ),
      ),
      shown.length < mondays.length &&
        el(
          'button.more',
          { type: 'button', onclick: () => address.set({ weeks: 'all' }) },
          `Show all ${format.count(mondays.length, 'week')}`,
        ),
      figure.legend(
        figure.key(palette.diverging(0.3), 'Worse than usual for its type of day'),
        figure.key(palette.diverging(-0.3), 'Better'),
      ),
      el(
        'p.caption',
        {},
        'The pace is how much longer the trips took than usual at their hour. A star marks a date that some fits leave out as unusual.',
      ),
    );
  }

  const region = (days) => page.region('div', ['calendar', 'weeks'], () => calendar(days));

  return { region, usual, name };
})();
