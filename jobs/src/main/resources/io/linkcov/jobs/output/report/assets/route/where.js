// The route page's section on which links make the journey unreliable.
'use strict';

linkcov.where = (() => {
  const { el, empty, range } = linkcov.dom;
  const { address, controls, figure, format, map, page, palette, table } = linkcov;

  const LISTED = 8;

  /** The correlation that takes the darkest colour. Real ones seldom reach it. */
  const FULL_CORRELATION = 0.7;

  const shareOf = (fit, link) => fit.links.variance_share[link - 1];
  const choose = (link) => address.set({ link: link || null });

  function routeMap(view, fit, chosen) {
    const placed = range(view.links, 1).filter(
      (link) => view.places[link - 1].length && view.places[link].length,
    );
    if (placed.length === 0) {
      return null;
    }
    // Even shares must not look alarming.
    const largest = Math.max(3 / view.links, ...fit.links.variance_share);
    const correlation = (link) =>
      fit.pair(Math.min(link, chosen), Math.max(link, chosen)).correlation_shrunk;
    const colour = (link) => {
      if (link === chosen) {
        return palette.ink;
      }
      const [value, full] = chosen
        ? [correlation(link), FULL_CORRELATION]
        : [shareOf(fit, link), largest];
      return value == null ? null : palette.diverging(value / full);
    };
    const lines = placed.map((link) => ({
      ends: [...view.places[link - 1], ...view.places[link]],
      label: [
        (link === placed[0] || link === chosen) && view.stops[link - 1],
        link === placed.at(-1) && view.stops[link],
      ],
    }));
    const tip = (link) => [
      `${link}: ${view.linkName(link)}`,
      `${format.percent(shareOf(fit, link))} of the variance`,
      ...(chosen && link !== chosen
        ? [`Correlation with link ${chosen}: ${format.correlation(correlation(link))}`]
        : []),
    ];
    const missing = view.links - placed.length;
    const options = [
      [0, 'None: show the shares'],
      ...range(view.links, 1).map((link) => [link, `${link}. ${view.linkName(link)}`]),
    ];
    return figure.of(
      'route-map',
      `${chosen ? `What moves with link ${chosen}` : 'Each link’s share of the variance'}, ${fit.name.toLowerCase()}`,
      (chosen
        ? 'Red links are slow on the same trips as the black one, and blue ones make up for it.'
        : 'The redder a link, the more of the journey’s variance it makes. Choose one to see what moves with it.') +
        (missing > 0
          ? ` The map lacks ${format.count(missing, 'link')}, for want of a stop’s place.`
          : ''),
      controls.bar(controls.select('link', 'Link', options, chosen, choose)),
      map.of('The route’s links', lines, {
        thickness: 7,
        aside: false,
        tallest: 440,
        colour: (index) => colour(placed[index]),
        tip: (index) => tip(placed[index]),
        figures: () => [
          [
            'Link',
            'Stops',
            'Share of the variance',
            ...(chosen ? [`Correlation with link ${chosen}`] : []),
          ],
          ...placed.map((link) => [
            link,
            view.linkName(link),
            shareOf(fit, link),
            ...(chosen ? [link === chosen ? 1 : correlation(link)] : []),
          ]),
        ],
        onPick: (index) => choose(placed[index] === chosen ? 0 : placed[index]),
      }),
      figure.legend(
        chosen
          ? figure.scale(`−${FULL_CORRELATION}`, `${FULL_CORRELATION}`)
          : figure.reds('0%', format.percent(largest)),
      ),
    );
  }

  function worst(view, fit, chosen) {
    const links = range(view.links, 1)
      .filter((link) => shareOf(fit, link) != null)
      .sort((a, b) => shareOf(fit, b) - shareOf(fit, a))
      .slice(0, LISTED);
    const columns = [
      table.text('Link', (link) => `${link}. ${view.linkName(link)}`),
      table.number('Share', (link) => el('strong', {}, format.percent(shareOf(fit, link)))),
      table.number(
        'Time',
        (link) =>
          `${format.whole(fit.link(link).mean)}\u00a0±\u00a0${format.seconds(fit.link(link).sd)}`,
      ),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, `The least reliable links, ${fit.name.toLowerCase()}`),
      table.of('The links with the largest shares', columns, links, {
        current: (link) => link === chosen,
      }),
      el(
        'p.caption',
        {},
        `A link’s share counts its own variance, and how it moves with the rest of the journey. Even shares would be ${format.percent(1 / view.links)}.`,
      ),
    );
  }

  function content(view) {
    const fit = view.chosenFit();
    const chosen = Number(address.oneOf('link', range(view.links, 1).map(String), 0));
    return fit.fitted
      ? [routeMap(view, fit, chosen), worst(view, fit, chosen)]
      : empty(linkcov.view.whyUnfitted(fit));
  }

  const section = (view) =>
    view.fits.some((fit) => fit.links.variance_share.some(Number.isFinite)) &&
    page.section(
      'where',
      'Where',
      'Which links make the journey unreliable.',
      page.region('div.columns', ['period', 'link'], () => content(view)),
    );

  return { section };
})();
