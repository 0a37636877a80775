// The page of the paper's experiments.
'use strict';

(() => {
  const { el, empty } = linkcov.dom;
  const { borrowing, fan, page, scores, synthetic } = linkcov;
  const paper = linkcov.load('paper');

  async function load() {
    const data = await paper;
    return { ...data, runs: data.views.length > 0 ? await borrowing.load(data.views) : null };
  }

  const forecasts = (data) =>
    page.section(
      'forecasts',
      'Case 3: forecasts',
      data && scores.lead(data),
      data
        ? el('div.stack', {}, scores.of(data), fan.of(data.fan))
        : empty(
            'This case needs logs with two dates of one day type: one to train on and one to test on.',
          ),
    );

  page.start(
    load,
    (data) => [
      page.heading(
        'Chen, Cheng and Sun',
        'The paper’s experiments',
        'Link travel time correlations of a bus route, from full, missing and ragged trips.',
      ),
      synthetic.section(data.synthetic),
      borrowing.section(data.runs),
      forecasts(data.forecasts),
      el('footer', {}, `linkcov ${data.version}`),
    ],
    ['view'],
  );
})();
