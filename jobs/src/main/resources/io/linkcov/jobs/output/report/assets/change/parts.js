// What the sections of a comparison share. A change is [value, lo, hi].
'use strict';

linkcov.changeParts = (() => {
  const { el } = linkcov.dom;
  const { address, controls, format, table } = linkcov;

  const signed = (value, decimals = 0) =>
    (Number(value?.toFixed(decimals)) > 0 ? '+' : '') + format.fixed(value, decimals);

  const interval = ([value, lo, hi], unit, scale = 1) =>
    value == null
      ? '–'
      : table.twoLines(
          el('strong', {}, `${signed(scale * value)}\u00a0${unit}`),
          lo == null ? 'no interval' : `${signed(scale * lo)} to ${signed(scale * hi)}`,
        );

  const COLUMNS = {
    before: table.number('Before', (row) =>
      table.twoLines(format.duration(row.before.seconds), format.count(row.before.trips, 'trip')),
    ),
    after: table.number('After', (row) =>
      table.twoLines(format.duration(row.after.seconds), format.count(row.after.trips, 'trip')),
    ),
    change: table.number('Change', (row) => interval(row.mean, 's')),
    chance: table.number('Chance it is real', (row) => format.chance(row.chance)),
    p85: table.number('85% of trips within', (row) => interval(row.p85, 's')),
    onTime: table.number('On time', (row) => interval(row.on_time, 'points', 100)),
    net: table.number('Less other links', (row) => interval(row.net, 's')),
    hours: table.number('Bus-hours a day', (row) => signed(row.hours, 1)),
  };

  /** Why some rows have no interval. */
  const reasons = (rows) =>
    [...new Set(rows.map((row) => row.reason).filter(Boolean))]
      .slice(0, 2)
      .map((reason) => el('p.caption', {}, `Where an interval is lacking, ${reason}.`));

  const when = (row) => format.when(row, row.period);

  /** Rows in the order of the week and of the day, with the whole day first. */
  function ordered(rows, about) {
    const day = (row) => about.day_types.indexOf(row.day_type);
    const period = (row) => about.periods.findIndex(({ name }) => name === row.period);
    return [...rows].sort((one, other) => day(one) - day(other) || period(one) - period(other));
  }

  /** The row that the address chooses under a key, and the list that chooses it. */
  function choose(key, rows, usual = rows[0]) {
    const id = (row) => `${row.day_type} ${row.period}`;
    const chosen = address.oneOf(key, rows.map(id), id(usual));
    const options = rows.map((row) => [id(row), when(row)]);
    const onChoose = (next) => address.set({ [key]: next });
    return [
      rows.find((row) => id(row) === chosen),
      controls.bar(
        controls.select(`choose-${key}`, 'Day type and period', options, chosen, onChoose),
      ),
    ];
  }

  const alike = (one, other) => one.day_type === other.day_type && one.period === other.period;

  return { COLUMNS, signed, reasons, when, ordered, choose, alike };
})();
