// A view's correlations as heat maps, in the kind that the address chooses.
'use strict';

linkcov.heatMaps = (() => {
  const { empty } = linkcov.dom;
  const { address, controls, figure, format, matrix, palette } = linkcov;

  /** Each names the columns of its estimate, and of that estimate's own interval and chance. */
  const RAW = { value: 'correlation', lo: 'correlation_lo', hi: 'correlation_hi' };
  const KINDS = {
    shrunk: {
      name: 'Shrunk',
      columns: {
        value: 'correlation_shrunk',
        lo: 'shrunk_lo',
        hi: 'shrunk_hi',
        chance: 'chance_real',
      },
      meaning: 'with the noise of a small sample taken out',
    },
    beyond: {
      name: 'Beyond the clock',
      columns: { value: 'correlation_beyond_clock', chance: 'chance_beyond_clock' },
      meaning: 'with the change by the hour taken out too',
    },
    masked: {
      name: 'ROPE-masked',
      columns: RAW,
      meaning: 'and white where the ROPE test cannot tell a pair from zero',
    },
    raw: { name: 'Raw', columns: RAW, meaning: 'before any sampling noise is taken out' },
  };

  /** A pair's { name, value, lo, hi, chance, real } of one kind. The paper's test has no chance. */
  function estimate(pair, kind) {
    const { name, columns } = KINDS[kind];
    const own = Object.fromEntries(Object.entries(columns).map(([key, id]) => [key, pair[id]]));
    return { name, ...own, real: columns.chance ? own.chance >= 0.95 : pair.nonzero === 1 };
  }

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

  function details(pair, kind) {
    if (pair.correlation == null) {
      return ['No trip covers one of the two'];
    }
    if (pair.trips_together === 0) {
      return ['Never measured together'];
    }
    const { name, value, lo, hi, chance } = estimate(pair, kind);
    return [
      `${name} ${format.correlation(value)}${lo == null ? '' : ` (${format.interval(lo, hi)})`}, from ${format.count(pair.trips_together, 'trip')}`,
      chance != null && `${format.chance(chance)} likely to be real`,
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
        : palette.diverging(
            kind === 'masked' && !fit.pairs.nonzero[index]
              ? 0
              : fit.pairs[KINDS[kind].columns.value][index],
          );
    };
    const tip = (a, b) => [
      `Links ${a} and ${b}`,
      `${a}: ${view.linkName(a)}`,
      `${b}: ${view.linkName(b)}`,
      ...details(fit.pair(a, b), kind),
    ];
    return matrix.of(`Correlations between links, ${fit.name}`, {
      links: view.links,
      stops: view.stops,
      colour,
      tip,
      titles: [KINDS[kind].name, 'Lower end', 'Upper end', 'Chance it is real', 'Trips'],
      values: (a, b) => {
        const { value, lo, hi, chance } = estimate(fit.pair(a, b), kind);
        return [value, lo, hi, chance, fit.pair(a, b).trips_together];
      },
      ...extras,
    });
  }

  const legend = () =>
    matrix.legend(
      figure.key(palette.HATCH, 'Never measured together'),
      figure.key(palette.unseen, 'Link never seen'),
    );

  return {
    of,
    legend,
    chosenKind,
    kindSwitch,
    titled,
    sentence,
    details,
    estimate,
    column: (kind) => KINDS[kind].columns.value,
  };
})();
