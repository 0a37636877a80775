// The route page's section on which links move together.
'use strict';

linkcov.correlations = (() => {
  const { el, empty } = linkcov.dom;
  const { controls, figure, format, heatMaps, page, pair } = linkcov;

  function periods(view, kind) {
    const panel = (fit) => {
      const trips = format.count(fit.facts.own_trips + fit.facts.borrowed_trips, 'trip');
      const warning = fit.facts.status === 'not_converged' ? ' · not converged' : '';
      const element = figure.panel(
        fit.name,
        `${fit.hours} · ${trips}${warning}`,
        heatMaps.of(view, fit, kind, {
          chosen: view.chosenPair(),
          onPick: (a, b) => pair.choose(a, b, { period: fit.period }),
        }),
      );
      element.classList.toggle('current', fit === view.chosenFit());
      return element;
    };
    return figure.of(
      'periods',
      heatMaps.titled('The periods side by side', kind),
      heatMaps.sentence(kind),
      figure.panels(view.fits.map(panel)),
      heatMaps.legend(),
    );
  }

  function enlarged(view, kind) {
    const fit = view.chosenFit();
    return figure.of(
      'heat-map',
      heatMaps.titled(`${fit.name}, stop by stop`, kind),
      'Each link is named by the stop where it starts, and a click or the arrow keys choose a pair.',
      heatMaps.of(view, fit, kind, {
        id: 'heat-map',
        enlarged: true,
        chosen: view.chosenPair(),
        onPick: pair.choose,
      }),
      fit.fitted && heatMaps.legend(),
    );
  }

  function content(view) {
    if (view.links < 2) {
      return empty('This pattern has one link, so it has no pair to correlate.');
    }
    const kind = heatMaps.chosenKind('shrunk', view);
    return [
      controls.bar(heatMaps.kindSwitch(kind, view)),
      view.fits.length > 1 && periods(view, kind),
      el(
        'div.columns.wide-first',
        {},
        enlarged(view, kind),
        el('div.stack', {}, pair.summary(view, kind), pair.byPeriod(view, kind)),
      ),
      el('div.columns', {}, pair.scatter(view), pair.strongest(view, kind)),
    ];
  }

  const section = (view) =>
    page.section(
      'correlations',
      'Correlations',
      'Which links are slow on the same trips. A link runs from one stop to the next.',
      page.region('div.stack', ['period', 'pair', 'matrix'], () => content(view)),
    );

  return { section };
})();
