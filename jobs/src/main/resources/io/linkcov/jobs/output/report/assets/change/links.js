// A comparison's links and journeys, in one day type and period.
'use strict';

linkcov.changedLinks = (() => {
  const { el, empty } = linkcov.dom;
  const { changeParts: parts, figure, format, map, page, palette, table } = linkcov;
  const { COLUMNS } = parts;
  const LISTED = 10;

  /** The change that takes the darkest colour. */
  const FULL_COLOUR = 0.4;

  const nameOf = (row) => format.fromTo(row.from, row.to);
  const real = (row) => row.chance >= 0.95;

  function drawn(links, group) {
    const placed = links.filter((link) => link.ends.length > 0 && link.mean[0] != null);
    return (
      placed.length > 0 &&
      figure.of(
        'changes',
        `The change on each link · ${parts.when(group)}`,
        'A red link became slower, and a blue one quicker. Each direction is drawn on its own right.',
        map.of('The links that changed', placed, {
          thickness: placed.length < 200 ? 5 : 2.5,
          colour: (index) => {
            const link = placed[index];
            return real(link) || link.chance == null
              ? palette.diverging(link.mean[0] / link.before.seconds / FULL_COLOUR)
              : null;
          },
          tip: (index) => [
            nameOf(placed[index]),
            `${parts.signed(placed[index].mean[0])} s on ${format.duration(placed[index].before.seconds)}`,
            `Chance it is real: ${format.chance(placed[index].chance)}`,
          ],
          figures: () => [
            [
              'From',
              'To',
              'Seconds before',
              'Change',
              'Lower end',
              'Upper end',
              'Chance it is real',
            ],
            ...placed.map((link) => [
              link.from,
              link.to,
              link.before.seconds,
              ...link.mean,
              link.chance,
            ]),
          ],
        }),
        figure.legend(
          figure.scale(
            `${format.percent(FULL_COLOUR)} quicker`,
            `${format.percent(FULL_COLOUR)} slower`,
          ),
          figure.key(palette.rule, 'No sure change', 'stroke'),
        ),
      )
    );
  }

  /** Real changes come first, and then those that may be chance. */
  function largest(title, rows, size, columns) {
    const listed = rows
      .filter((row) => size(row) > 0)
      .sort((one, other) => real(other) - real(one) || size(other) - size(one))
      .slice(0, LISTED);
    return el(
      'div.card',
      {},
      el('h3', {}, title),
      listed.length === 0 ? empty('None.') : table.of(title, columns, listed, { current: real }),
      parts.reasons(listed),
    );
  }

  function byItself(data, group) {
    const earlier = data.groups.filter(
      (each) => each.comparison > 0 && each.links > 0 && parts.alike(each, group),
    );
    return [
      group.links > 0 &&
        `Of ${format.count(group.links, 'link')}, ${format.whole(group.real_links)} really changed, which are shaded below.`,
      earlier.length > 0
        ? `The same comparison among earlier dates found ${earlier.map((each) => `${format.whole(each.real_links)} of ${format.whole(each.links)}`).join(', ')}.`
        : 'The store has too few earlier dates to show how much changes by itself.',
    ]
      .filter(Boolean)
      .join(' ');
  }

  function sections(data, group, list, { links, journeys }) {
    const ofLinks = [table.text('Link', nameOf), COLUMNS.change, COLUMNS.chance, COLUMNS.hours];
    const ofJourneys = [
      table.text('Journey', (row) => table.twoLines(`Route ${row.route}`, nameOf(row))),
      ...['before', 'change', 'chance', 'p85'].map((id) => COLUMNS[id]),
      journeys.some((row) => row.on_time[0] != null) && COLUMNS.onTime,
    ].filter(Boolean);
    const stack = (...content) => el('div.stack', {}, content);
    return [
      page.section(
        'links',
        'Links',
        byItself(data, group),
        stack(
          list,
          drawn(links, group),
          el(
            'div.columns',
            {},
            largest(
              `Quicker · ${parts.when(group)}`,
              links,
              (row) => -row.mean[0] * row.after.trips,
              ofLinks,
            ),
            largest(
              `Slower · ${parts.when(group)}`,
              links,
              (row) => row.mean[0] * row.after.trips,
              ofLinks,
            ),
          ),
        ),
      ),
      page.section(
        'journeys',
        'Journeys',
        'Each pattern’s whole trip.',
        stack(
          largest(`Quicker · ${parts.when(group)}`, journeys, (row) => -row.mean[0], ofJourneys),
          largest(`Slower · ${parts.when(group)}`, journeys, (row) => row.mean[0], ofJourneys),
        ),
      ),
    ];
  }

  return { sections };
})();
