// The page of one route.
'use strict';

(() => {
  const { el } = linkcov.dom;
  const { address, controls, format, page } = linkcov;

  const samePattern = (one, other) =>
    one.direction === other.direction && one.pattern === other.pattern;

  function switches(view) {
    const { title, siblings } = view;
    // One view of each pattern, on the day type in view where the pattern has it.
    const patterns = siblings
      .filter((each) => each === siblings.find((other) => samePattern(each, other)))
      .map(
        (first) =>
          siblings.find(
            (other) => samePattern(first, other) && other.day_type === title.day_type,
          ) ?? first,
      );
    const name = (each) =>
      `${format.ends(each)} (${[format.course(each), format.count(each.links, 'link')].filter(Boolean).join(', ')})`;
    const days = siblings.filter((each) => samePattern(each, title));
    const period = view.chosenFit().period;
    return controls.bar(
      // Another pattern's links have other numbers.
      controls.select(
        'pattern',
        'Direction and pattern',
        patterns.map((each) => [each.id, name(each)]),
        title.id,
        (id) =>
          address.set({
            view: id,
            link: null,
            stretch: null,
            pair: null,
            stops: null,
            trace: null,
          }),
      ),
      controls.choice(
        'day-type',
        'Day type',
        days.map((each) => [each.id, format.words(each.day_type)]),
        title.id,
        (id) => address.set({ view: id }),
      ),
      controls.choice(
        'period',
        'Period',
        view.fits.map((fit) => [fit.period, fit.name]),
        period,
        (id) => address.set({ period: id }),
      ),
    );
  }

  function warning({ name, facts }) {
    return (
      facts.status === 'not_converged' &&
      el('p.alarm', {}, `${name} did not converge, so its numbers are rough: ${facts.reason}.`)
    );
  }

  function build(data) {
    const view = linkcov.view.of(data);
    const { title, about } = view;
    const facts = [format.words(title.day_type), format.course(title), format.dates(about)];
    return [
      page.heading(
        facts.filter(Boolean).join(' · '),
        `Route ${title.route}`,
        format.fromTo(view.stops[view.trip.from], view.stops[view.trip.to]),
      ),
      linkcov.summary.of(view),
      page.region('div.switches', ['period'], () => switches(view)),
      page.region('div.warning-slot', ['period'], () => warning(view.chosenFit())),
      view.service.days.length > 1 &&
        page.section(
          'dates',
          'Dates',
          'How this direction did on each date, with all of its patterns.',
          linkcov.days.region(view.service.days),
        ),
      [
        'running',
        'punctuality',
        'headways',
        'why',
        'where',
        'correlations',
        'journey',
        'linkTimes',
        'trips',
        'sampler',
      ].map((part) => linkcov[part].section(view)),
      page.footer(about),
    ];
  }

  async function load() {
    const data = await linkcov.load(address.get('view') ?? '');
    const rows = data.service ? await linkcov.load(data.service) : [];
    const listed = (name) => [name, rows.filter((row) => row.list === name)];
    return {
      ...data,
      service: Object.fromEntries(['days', 'route', 'headways', 'buses'].map(listed)),
    };
  }

  document.querySelector('.brand').after(el('a.back', { href: 'index.html' }, '← All routes'));
  page.start(load, build, ['view']);
})();
