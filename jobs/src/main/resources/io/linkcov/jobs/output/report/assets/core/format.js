// Numbers and names as people read them.
'use strict';

linkcov.format = (() => {
  const UNKNOWN = '–';
  const known =
    (write) =>
    (value, ...rest) =>
      Number.isFinite(value) ? write(value, ...rest) : UNKNOWN;

  const fixed = known((value, decimals) =>
    value
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, '')
      .replace('-', '−'),
  );
  const correlation = (value) => fixed(value, 2);
  const whole = known((value) => Math.round(value).toLocaleString('en'));
  const percent = known((share, decimals = 0) => `${fixed(100 * share, decimals)}%`);
  /** A chance is rounded down, and is never a certainty. */
  const chance = (value) => (value >= 0.99 ? '>99%' : percent(value));
  const change = known((ratio) => (Math.round(100 * ratio) > 100 ? '+' : '') + percent(ratio - 1));
  const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? '' : 's'}`;
  const interval = (lo, hi) => (lo == null ? UNKNOWN : `${correlation(lo)} to ${correlation(hi)}`);
  const twoDigits = (number) => String(number).padStart(2, '0');
  const clock = (minute) => `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}`;

  const seconds = known((value) => `${whole(value)}\u00a0s`);
  const duration = known((seconds) => {
    const rounded = Math.round(seconds);
    return rounded < 120
      ? `${fixed(rounded, 0)}\u00a0s`
      : `${Math.floor(rounded / 60)}\u00a0min\u00a0${twoDigits(rounded % 60)}\u00a0s`;
  });

  const minutes = known((value) => `${fixed(value / 60, 1)}\u00a0min`);

  /** "morning_peak" becomes "Morning peak". */
  const words = (id) =>
    id.charAt(0).toUpperCase() +
    id
      .slice(1)
      .replace(/(\d{4})_(\d\d)_(\d\d)$/, '$1-$2-$3')
      .replaceAll('_', ' ');

  function hours(about, name) {
    const period = about.periods.find((each) => each.name === name);
    return period.start === period.end ? 'all day' : `${period.start}–${period.end}`;
  }

  /** Unless it is set apart, a name that runs from right to left changes sides with its neighbour. */
  const apart = (name) =>
    /[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name;
  const fromTo = (from, to) => `${apart(from)} → ${apart(to)}`;
  const ends = (view) => fromTo(view.from, view.to);

  /** What tells a view's pattern from the others of its route. */
  const course = (view) =>
    [view.direction && `direction ${view.direction}`, view.pattern > 1 && `pattern ${view.pattern}`]
      .filter(Boolean)
      .join(', ');

  const when = (view, period) => `${words(view.day_type)}, ${words(period).toLowerCase()}`;
  const dates = (about) => (about.from === about.to ? about.from : `${about.from} to ${about.to}`);
  const link = (stops, number) => fromTo(stops[number - 1], stops[number]);

  /** A stop's number is also that of the link that starts there. */
  const numbered = (stops) => stops.map((stop, index) => `${index + 1}  ${stop}`);

  /** Orders names as people do: route 2 before route 10. */
  const byName = new Intl.Collator(undefined, { numeric: true }).compare;

  return {
    byName,
    numbered,
    fixed,
    correlation,
    whole,
    percent,
    chance,
    change,
    count,
    interval,
    clock,
    seconds,
    duration,
    minutes,
    fromTo,
    words,
    hours,
    ends,
    course,
    when,
    dates,
    link,
  };
})();
