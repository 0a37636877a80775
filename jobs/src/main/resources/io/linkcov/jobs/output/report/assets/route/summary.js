// The sentences that open a route's page. Each is left out where its table cannot support it.
'use strict';

linkcov.summary = (() => {
  const { el, range } = linkcov.dom;
  const { causes, format } = linkcov;

  /** With fewer trips, a link's share of the variance is mostly noise. */
  const FEWEST_TRIPS = 20;

  /** A stretch is named where it has this many times its even share. */
  const CONCENTRATED = 1.5;

  const usual = (row) => Math.round(row.p50 / 60);
  const minutes = (count) => format.count(count, 'minute');

  /** The row, with its neighbours that come to the same whole minutes. */
  function whileAlike(rows, row) {
    const alike = (other, step) =>
      other &&
      other.since === row.since + 30 * step &&
      usual(other) === usual(row) &&
      Math.round(other.scheduled / 60) === Math.round(row.scheduled / 60);
    const reach = (direction) =>
      range(rows.length + 1, 1).find(
        (step) => !alike(rows[rows.indexOf(row) + direction * step], direction * step),
      ) - 1;
    const [from, to] = [row.minute - 30 * reach(-1), row.minute + 30 * reach(1) + 30];
    return `${format.clock((from + 1440) % 1440)} to ${format.clock(to % 1440)}`;
  }

  const most = (rows, value) => rows.reduce((best, row) => (value(row) > value(best) ? row : best));

  function runningTime(view) {
    const all = view.runningTimes.filter(view.isWhole);
    const firm = all.filter((row) => row.fit.facts.own_trips >= FEWEST_TRIPS);
    const rows = firm.length > 0 ? firm : all;
    if (rows.length === 0) {
      return null;
    }
    const row = most(rows, (each) => each.p50);
    const quickest = most(rows, (each) => -each.p50);
    const timetable = (each) =>
      each.scheduled == null
        ? ''
        : `, where the timetable has ${format.whole(each.scheduled / 60)}`;
    return [
      `From ${whileAlike(rows, row)}, the usual trip takes ${minutes(usual(row))}${timetable(row)}. One in 20 takes over ${format.whole(Math.floor(row.p95 / 60))}.`,
      usual(quickest) < usual(row) &&
        `From ${whileAlike(rows, quickest)}, it takes ${format.whole(usual(quickest))}${timetable(quickest)}.`,
      firm.length === 0 && 'This rests on few trips.',
    ]
      .filter(Boolean)
      .join(' ');
  }

  function where(view, fit) {
    const shares = fit.links.variance_share;
    const count = view.links >= 9 ? 3 : 1;
    if (view.links < 3 || fit.facts.own_trips < FEWEST_TRIPS || !shares.some(Number.isFinite)) {
      return null;
    }
    const share = (first) => shares.slice(first, first + count).reduce((a, b) => a + b, 0);
    const first = most(range(view.links - count + 1), share);
    const when = `In the busiest period (${fit.hours}),`;
    return share(first) < (CONCENTRATED * count) / view.links
      ? `${when} no stretch stands out: the variance is spread along the route.`
      : `${when} ${count === 1 ? 'the link' : 'three links'} between ${view.stops[first]} and ${view.stops[first + count]} ${count === 1 ? 'makes' : 'make'} ${format.percent(share(first))} of the variance.`;
  }

  function why({ spread }) {
    if (spread.share_clock == null) {
      return (
        spread.dates != null && 'There are too few days or trips to say why the journey varies.'
      );
    }
    const { key, name, meaning, remedy } = most(causes.PARTS, (part) => spread[part.key]);
    return `In the busiest period, ${name.toLowerCase()} is the largest part of the variance, at ${format.percent(spread[key])}. That part ${meaning}, and it calls for ${remedy}.`;
  }

  const wider = ({ spread }) =>
    spread.widening_lo > 1 &&
    `Delays pile up along the route: its spread is ${format.percent(spread.widening - 1)} more than independent links would give.`;

  function of(view) {
    const sentences = [
      runningTime(view),
      linkcov.punctuality.sentence(view),
      why(view.busiest),
      wider(view.busiest),
      where(view, view.busiest),
    ].filter(Boolean);
    return (
      sentences.length > 0 &&
      el(
        'div.card.summary',
        { id: 'summary' },
        sentences.map((text) => el('p', {}, text)),
      )
    );
  }

  return { of };
})();
