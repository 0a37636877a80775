// The route page's section on whether the sampler can be trusted.
'use strict';

linkcov.sampler = (() => {
  const { el, range } = linkcov.dom;
  const { address, controls, draws, figure, format, page, palette, table } = linkcov;

  function fits(view) {
    const count = (title, column) => table.number(title, (fit) => format.whole(fit.facts[column]));
    return el(
      'div.card',
      {},
      table.of(
        'Each period’s fit',
        [
          table.text('Period', (fit) => fit.name),
          table.text('Status', ({ facts }) =>
            table.twoLines(table.status(facts.status), facts.reason),
          ),
          count('Own trips', 'own_trips'),
          count('Borrowed', 'borrowed_trips'),
          count('Chains', 'chains'),
          count('Sweeps', 'sweeps'),
          count('Effective draws, at least', 'min_ess'),
          table.number('R-hat, at most', (fit) => format.fixed(fit.facts.max_rhat, 3)),
        ],
        view.fits,
        { current: (fit) => fit === view.chosenFit() },
      ),
    );
  }

  function traces(view, fit) {
    const id = (trace) => `${trace.a}-${trace.b}`;
    const find = (wanted) => fit.traces.find((trace) => id(trace) === wanted);
    const of = (reason) => fit.traces.filter((trace) => trace.reason === reason);
    const chosen =
      find(address.get('trace')) ?? find(view.chosenPair().join('-')) ?? of('strongest')[0];
    const picker = (reason, label) =>
      of(reason).length > 0 &&
      controls.choice(
        reason,
        label,
        of(reason).map((trace) => [id(trace), `${trace.a} and ${trace.b}`]),
        id(chosen),
        (trace) => address.set({ trace }),
      );
    const subject = `links ${chosen.a} and ${chosen.b}, ${fit.name.toLowerCase()}`;
    return [
      controls.bar(picker('strongest', 'Strongest pairs'), picker('slowest', 'Slowest to mix')),
      el(
        'div.columns',
        {},
        figure.of(
          'trace',
          `Trace of ${subject}`,
          'Chains that overlap in one level band have settled, and chains that drift or lie apart have not.',
          draws.trace(`Trace of ${subject}`, chosen),
          figure.legend(
            range(chosen.chains).map((chain) =>
              figure.key(palette.series(chain), `Chain ${chain + 1}`, 'stroke'),
            ),
          ),
        ),
        figure.of(
          'posterior',
          `Posterior of ${subject}`,
          'The pair counts as correlated when less than 5% of this shape lies in the grey band around zero.',
          draws.posterior(`Posterior of ${subject}`, chosen),
          figure.legend(figure.key(palette.unseen, 'ROPE: within ±0.05')),
        ),
      ),
    ];
  }

  const section = (view) =>
    page.folded(
      'sampler',
      'Convergence',
      'Whether each period’s sampler ran long enough for its numbers to be trusted.',
      page.region('div.stack', ['period', 'pair', 'trace'], () => [
        fits(view),
        view.chosenFit().traces.length > 0 && traces(view, view.chosenFit()),
      ]),
    );

  return { section };
})();
