// The route page's section on how long each link takes.
'use strict';

linkcov.linkTimes = (() => {
  const { empty, range } = linkcov.dom;
  const { chart, figure, format, intervals, page, palette, raster } = linkcov;

  /** The change from a link's daily mean that takes the darkest colour. */
  const FULL_COLOUR = 0.5;

  const rowHeight = (view) => Math.max(14, Math.min(30, Math.floor(460 / view.links)));
  const labelsOf = (view) => range(view.links, 1).map((link) => `${link}  ${view.linkName(link)}`);

  function means(view, fit) {
    const rows = labelsOf(view).map((label, index) => {
      const { mean, mean_lo: lo, mean_hi: hi, sd, trips_alone: alone } = fit.link(index + 1);
      const shortLabel = view.stopLabels[index];
      if (mean == null) {
        return { label, shortLabel, tip: [label, 'No trip covers this link'] };
      }
      return {
        label,
        shortLabel,
        colour: alone > 0 ? palette.accent : palette.contrast,
        value: mean,
        range: [lo, hi],
        outer: [Math.max(0, mean - sd), mean + sd],
        tip: [
          label,
          `Mean ${format.fixed(mean, 1)} s (${format.fixed(lo, 1)} to ${format.fixed(hi, 1)})`,
          `Standard deviation ${format.fixed(sd, 1)} s`,
          `Measured alone by ${format.count(alone, 'trip')}`,
        ],
      };
    });
    return figure.of(
      'link-times',
      `Each link, ${fit.name.toLowerCase()}`,
      'The dark bar is where a link’s mean time lies, and the pale bar is how much single trips vary.',
      intervals.of('Each link’s mean time', rows, {
        axisName: 'Seconds',
        rowHeight: rowHeight(view),
        thickness: 11,
        axis: { scale: false },
      }),
      figure.legend(
        figure.key(palette.accent, '95% interval of the mean'),
        figure.key(palette.pale, '± one standard deviation'),
        rows.some((row) => row.colour === palette.contrast) &&
          figure.key(palette.contrast, 'Known only from sums'),
      ),
    );
  }

  function timeOfDay(view) {
    const slots = view.halfHours;
    const labels = labelsOf(view);
    const daily = range(view.links).map((link) => {
      const times = slots.map((slot) => slot.means[link]).filter(Number.isFinite);
      return times.reduce((a, b) => a + b, 0) / times.length;
    });
    const ratio = (slot, link) => (slots[slot].means[link] ?? NaN) / daily[link];
    const cells = {
      columns: slots.length,
      rows: view.links,
      dividers: range(slots.length - 1, 1).filter(
        (slot) =>
          slots[slot].fit !== slots[slot - 1].fit ||
          (slots[slot].minute - slots[slot - 1].minute + 1440) % 1440 > 60,
      ),
      colour: (slot, link) =>
        Number.isFinite(ratio(slot, link))
          ? palette.diverging((ratio(slot, link) - 1) / FULL_COLOUR)
          : palette.unseen,
      figures: () => [
        ['Link', ...slots.map((slot) => `Seconds at ${format.clock(slot.minute)}`)],
        ...labels.map((label, link) => [label, ...slots.map((slot) => slot.means[link])]),
      ],
      tip: (slot, link) => [
        labels[link],
        `Trips that start around ${format.clock(slots[slot].minute)} (${slots[slot].fit.name.toLowerCase()})`,
        Number.isFinite(ratio(slot, link))
          ? `${format.duration(slots[slot].means[link])}, ${format.change(ratio(slot, link))} against its daily mean`
          : 'No trip covers this link',
      ],
    };
    const starts = view.stopLabels.slice(0, -1);
    return figure.of(
      'time-of-day',
      'By time of day',
      'Red half hours are slower than that link’s mean over the day, blue ones are quicker, and a line marks a new period or a break in service.',
      raster.of('Each link’s time by half hour', cells, (width) => {
        const room = chart.room(starts, 0.26 * width);
        const height = view.links * rowHeight(view);
        const clock = chart.axis('category', 'Start of the trip', {
          data: slots.map((slot) => format.clock(slot.minute)),
        });
        return {
          ...chart.overRows(height, clock),
          left: room + 12,
          width: width - room - 26,
          height,
          bottom: 44,
          yAxis: chart.namesAxis('', starts, room, {
            axisLabel: { interval: 0, hideOverlap: false },
          }),
        };
      }),
      figure.legend(
        figure.scale(
          `${format.percent(FULL_COLOUR)} quicker`,
          `${format.percent(FULL_COLOUR)} slower`,
        ),
        slots.some((slot) => slot.means.includes(null)) &&
          figure.key(palette.unseen, 'Link never seen'),
      ),
    );
  }

  function content(view) {
    const fit = view.chosenFit();
    return [
      fit.fitted ? means(view, fit) : empty(linkcov.view.whyUnfitted(fit)),
      view.halfHours.length > 0 && timeOfDay(view),
    ];
  }

  const section = (view) =>
    page.section(
      'links',
      'Link times',
      'Where the route is slow, and when.',
      page.region('div.columns', ['period'], () => content(view)),
    );

  return { section };
})();
