// A view's correlations as heat maps, in the kind that the address chooses.
'use strict';

linkcov.heatMaps = (() => {
  const { empty } = linkcov.dom;
  const { address, controls, figure, format, matrix, palette } = linkcov;

  const KINDS = {
    shrunk: {
      name: 'Shrunk',
      value: (pairs, index) => pairs.correlation_shrunk[index],
      meaning: 'with the noise of a small sample taken out',
    },
    beyond: {
      name: 'Beyond the clock',
      value: (pairs, index) => pairs.correlation_beyond_clock[index],
      meaning: 'with the change by the hour taken out too',
    },
    masked: {
      name: 'ROPE-masked',
      value: (pairs, index) => (pairs.nonzero[index] ? pairs.correlation[index] : 0),
      meaning: 'and white where the ROPE test cannot tell a pair from zero',
    },
    raw: {
      name: 'Raw',
      value: (pairs, index) => pairs.correlation[index],
      meaning: 'before any sampling noise is taken out',
    },
  };

  /** A run of the first release has no correlations beyond the clock. */
  const kindsOf = (view) =>
    Object.keys(KINDS).filter(
      (id) =>
        id !== 'beyond' ||
        view?.fits.some((fit) => fit.pairs.correlation_beyond_clock.some(Number.isFinite)),
    );
  const chosenKind = (fallback, view) => address.oneOf('matrix', kindsOf(view), fallback);

  const kindSwitch = (kind, view) =>
    controls.choice(
      'matrix',
      'Estimate',
      kindsOf(view).map((id) => [id, KINDS[id].name]),
      kind,
      (id) => address.set({ matrix: id }),
    );

  /** A saved image has no switch to say which kind it shows. */
  const titled = (title, kind) => `${title} · ${KINDS[kind].name}`;

  const sentence = (kind) =>
    `Red links run slow on the same trips and blue ones make up for each other, ${KINDS[kind].meaning}.`;

  function details(pair) {
    if (pair.correlation == null) {
      return ['No trip covers one of the two'];
    }
    if (pair.trips_together === 0) {
      return ['Never measured together'];
    }
    return [
      `Shrunk ${format.correlation(pair.correlation_shrunk)}, from ${format.count(pair.trips_together, 'trip')}`,
      `Raw ${format.correlation(pair.correlation)} (${format.interval(pair.correlation_lo, pair.correlation_hi)})`,
    ];
  }

  /** The extras are those of matrix.of(). */
  function of(view, fit, kind, extras = {}) {
    if (!fit.fitted) {
      return empty(linkcov.view.whyUnfitted(fit));
    }
    const colour = (a, b) => {
      const index = matrix.pairIndex(view.links, a, b);
      if (fit.pairs.correlation[index] == null) {
        return palette.unseen;
      }
      return fit.pairs.trips_together[index] === 0
        ? palette.HATCH
        : palette.diverging(KINDS[kind].value(fit.pairs, index));
    };
    const tip = (a, b) => [
      `Links ${a} and ${b}`,
      `${a}: ${view.linkName(a)}`,
      `${b}: ${view.linkName(b)}`,
      ...details(fit.pair(a, b)),
    ];
    return matrix.of(`Correlations between links, ${fit.name}`, {
      links: view.links,
      stops: view.stops,
      colour,
      tip,
      ...extras,
    });
  }

  const legend = () =>
    matrix.legend(
      figure.key(palette.HATCH, 'Never measured together'),
      figure.key(palette.unseen, 'Link never seen'),
    );

  return { of, legend, chosenKind, kindSwitch, titled, sentence, details };
})();
