// The page of an evaluation.
'use strict';

(() => {
  const { el } = linkcov.dom;
  const { fan, format, page, scores } = linkcov;

  page.start(
    () => linkcov.load('evaluation'),
    ({ forecasts, dates, trained_dates: trained }) => [
      page.heading(
        `Trained on ${format.dates(forecasts.about)} · scored on ${format.dates({ from: dates[0], to: dates.at(-1) })}`,
        'How good the forecasts are',
        'Ways to forecast the rest of a trip, scored against what the buses really did.',
      ),
      trained.length > 0 &&
        el(
          'p.alarm',
          {},
          `The run was trained on ${format.count(trained.length, 'date')} of these trips, so the scores flatter it.`,
        ),
      page.section('scores', 'Scores', scores.lead(forecasts), scores.of(forecasts)),
      page.section(
        'fan',
        'One trip',
        'How a forecast narrows as the bus goes on.',
        fan.of(forecasts.fan),
      ),
      page.footer(forecasts.about),
    ],
  );
})();
