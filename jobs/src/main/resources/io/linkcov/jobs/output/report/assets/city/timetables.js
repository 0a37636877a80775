// The city page's lists of where the timetable allows too little, and too much.
'use strict';

linkcov.timetables = (() => {
  const { el, empty } = linkcov.dom;
  const { format, page, routes, table } = linkcov;

  function list(title, rows, none, gapTitle, gap) {
    const columns = [
      table.text('Route', ({ view }) => routes.link(view, { section: 'running' })),
      table.text('Leaving', ({ view, minute }) =>
        table.twoLines(
          `${format.words(view.day_type)}, ${format.clock(minute)}`,
          format.ends(view),
        ),
      ),
      table.number('Timetable', (row) => format.minutes(row.scheduled)),
      table.number(gapTitle, (row) => el('strong', {}, format.minutes(gap(row)))),
      table.number('Keep it', (row) => format.percent(row.share)),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      rows.length === 0 ? empty(none) : table.of(title, columns, rows),
    );
  }

  const section = ({ tight, slack, rules }) =>
    tight.length + slack.length > 0 &&
    page.section(
      'timetables',
      'Timetables',
      `A timetable is tight where under half of the trips can keep it, and slack where over 95% can. Each pattern and day type counts once, in its worst half hour, among the fits with ${rules.min_trips} trips.`,
      el(
        'div.columns',
        {},
        list(
          'Tightest',
          tight,
          'No timetable is tight.',
          'Lacks',
          (row) => row.p50 - row.scheduled,
        ),
        list(
          'Slackest',
          slack,
          'No timetable is slack.',
          'To spare',
          (row) => row.scheduled - row.p95,
        ),
      ),
    );

  return { section };
})();
