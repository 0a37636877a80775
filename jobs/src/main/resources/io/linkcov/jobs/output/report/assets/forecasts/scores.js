// The errors of the forecasting methods, overall and by period.
'use strict';

linkcov.scores = (() => {
  const { el } = linkcov.dom;
  const { address, chart, controls, figure, format, palette, table } = linkcov;

  const METHODS = {
    historical_average: {
      name: 'Historical average',
      colour: palette.grey,
      meaning: 'Each link’s plain mean in the period',
    },
    time_of_day: {
      name: 'Time of day',
      colour: palette.series(2),
      meaning: 'Each link’s mean for the trip’s start time',
    },
    paper: {
      name: 'Paper',
      colour: palette.contrast,
      meaning: 'The posterior, given the links seen so far',
    },
    own_trip: {
      name: 'Own trip',
      colour: palette.series(3),
      meaning: 'Time of day and shrunk correlations, given the links seen so far',
    },
    default: {
      name: 'Default',
      colour: palette.accent,
      meaning: 'The same, and the buses that have just driven the streets ahead',
    },
  };

  const seconds = (value) => `${format.fixed(value, 1)} s`;
  const share = (value) => format.percent(value, 1);
  const MEASURES = {
    link_rmse: {
      name: 'Link RMSE',
      write: seconds,
      sentence: 'A shorter bar is a smaller typical error in the time of one hidden link.',
    },
    link_mape: {
      name: 'Link MAPE',
      write: share,
      sentence: 'A shorter bar is a smaller error in a hidden link, as a share of its true time.',
    },
    remaining_rmse: {
      name: 'Rest-of-trip RMSE',
      write: seconds,
      sentence: 'A shorter bar is a smaller typical error in the time left to the last stop.',
    },
    crps: {
      name: 'CRPS',
      write: seconds,
      sentence:
        'A shorter bar is a forecast of the rest of the trip that is both closer and more honest about its range.',
    },
    coverage: {
      name: '90% coverage',
      write: share,
      sentence:
        'A bar that ends at the dashed line means that the 90% intervals held 90% of the trips.',
    },
  };

  const methodName = (id) => METHODS[id].name;
  const legend = (methods) =>
    figure.legend(methods.map((method) => figure.key(METHODS[method].colour, methodName(method))));

  function overall(forecasts) {
    const ratio = (id) =>
      table.number(MEASURES[id].name, (row) =>
        row[id] == null ? 'unknown' : format.fixed(row[id], 3),
      );
    const columns = [
      table.text('Method', (row) =>
        table.twoLines(el('strong', {}, methodName(row.method)), METHODS[row.method].meaning),
      ),
      ...['link_rmse', 'link_mape', 'remaining_rmse', 'crps'].map(ratio),
      table.number(MEASURES.coverage.name, (row) => share(row.coverage)),
    ];
    return el(
      'div.card',
      {},
      el('h3', {}, 'Against the historical average'),
      table.of('Each method’s errors', columns, forecasts.overall),
      el(
        'p.caption',
        {},
        'An error below 1 beats the historical average: it is the ratio of the two, as a geometric mean over fits.',
      ),
    );
  }

  function bars(forecasts, id) {
    const { name, write, sentence } = MEASURES[id];
    const periods = [...new Set(forecasts.periods.map((score) => score.period))];
    const methods = forecasts.overall.map((row) => row.method);
    const score = (period, method) =>
      forecasts.periods.find((each) => each.period === period && each.method === method);
    const labels = periods.map(format.words);
    const tip = ([{ dataIndex: at }]) => [
      `${labels[at]}, ${format.count(score(periods[at], methods[0]).trips, 'trip')}`,
      ...methods.map((method) => `${methodName(method)}: ${write(score(periods[at], method)[id])}`),
    ];
    const series = (method) => ({
      type: 'bar',
      name: methodName(method),
      color: METHODS[method].colour,
      barGap: '12%',
      barCategoryGap: '24%',
      data: periods.map((period) => score(period, method)[id]),
      label: {
        show: true,
        position: 'right',
        color: palette.ink,
        fontSize: 11,
        backgroundColor: 'white',
        formatter: ({ value }) => write(value),
      },
      markLine: chart.guides(id === 'coverage' ? [{ xAxis: 0.9 }] : []),
    });
    return figure.of(
      'scores',
      `${name} by period`,
      sentence,
      chart.of(`${name} of each method in each period`, (width) => {
        const room = chart.room(labels, 0.3 * width);
        return {
          height: 48 + periods.length * methods.length * 21,
          grid: { left: room + 12, right: 52, top: 4, bottom: 44 },
          xAxis: chart.axis('value', name, {
            axisLabel: { formatter: (value) => write(value).replace('.0', '') },
          }),
          yAxis: chart.namesAxis('', labels, room, { inverse: true }),
          tooltip: chart.tooltip(tip, 'axis'),
          series: methods.map(series),
        };
      }),
      legend(methods),
    );
  }

  function byPeriod(forecasts) {
    const id = address.oneOf('score', Object.keys(MEASURES));
    const options = Object.entries(MEASURES).map(([key, { name }]) => [key, name]);
    return [
      controls.bar(
        controls.choice('score', 'Score', options, id, (score) => address.set({ score })),
      ),
      bars(forecasts, id),
    ];
  }

  function byMinutesAhead({ horizons, overall: rows }) {
    const classes = [...new Set(horizons.map((each) => each.minutes))];
    const methods = rows.map((row) => row.method);
    const scores = (method) => horizons.filter((each) => each.method === method);
    const tip = ([{ dataIndex: at }]) => [
      `${classes[at]} minutes ahead, ${format.count(scores(methods[0])[at].arrivals, 'arrival')}`,
      ...methods.map((method) => `${methodName(method)}: ${seconds(scores(method)[at].mae)}`),
    ];
    return figure.of(
      'ahead',
      'Error by minutes ahead',
      'A lower line is a smaller mean error in the arrival at a stop that the bus took that long to reach.',
      chart.of('The mean error of each method, by how far ahead the stop is', () => ({
        height: 300,
        grid: { left: 56, right: 16, top: 12, bottom: 44 },
        xAxis: chart.namesAxis('Minutes ahead', classes, 70),
        yAxis: chart.axis('value', 'Mean error, seconds', { nameGap: 38 }),
        tooltip: chart.tooltip(tip, 'axis'),
        series: methods.map((method) =>
          chart.line(
            scores(method).map((each) => each.mae),
            METHODS[method].colour,
            { name: methodName(method), showSymbol: true },
          ),
        ),
      })),
      legend(methods),
    );
  }

  const lead = ({ trips, fits, seen_share: seen }) =>
    `${format.count(trips, 'trip')} of ${format.count(fits, 'fit')} showed the first ${format.percent(seen)} of their links, and each method forecast the rest.`;

  const of = (forecasts) =>
    el(
      'div.stack',
      {},
      overall(forecasts),
      byMinutesAhead(forecasts),
      linkcov.page.region('div.stack', ['score'], () => byPeriod(forecasts)),
    );

  return { of, lead, methodName };
})();
