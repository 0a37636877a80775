// The city page's map of every street link, by the half hour.
'use strict';

linkcov.cityMap = (() => {
  const { el, empty, fill, range } = linkcov.dom;
  const { address, controls, figure, format, map, page, palette } = linkcov;

  const SLOTS = 48;
  const MEASURES = {
    delay: {
      name: 'Delay',
      share: ({ mean, usual }) => (mean / usual - 1) / 0.5,
      legend: () => figure.scale('50% quicker', '50% slower'),
      sentence:
        'A red link is slower in this half hour than it usually is, and a blue one is quicker.',
    },
    spread: {
      name: 'Spread',
      share: ({ sd }) => sd / 80,
      legend: () => figure.reds('Steady', '± 80 s'),
      sentence: 'The redder a link, the more its time varies from bus to bus in this half hour.',
    },
  };

  const median = (values) =>
    values
      .filter(Boolean)
      .sort((a, b) => a - b)
      .at(values.filter(Boolean).length / 2);

  const text = (at) => `${format.clock(30 * at)} to ${format.clock((30 * at + 30) % 1440)}`;

  function slider(slot, onChoose) {
    const name = el('span.control-label', {}, text(slot));
    const input = el('input', {
      type: 'range',
      id: 'half-hour',
      min: 0,
      max: SLOTS - 1,
      value: slot,
      'aria-label': 'Half hour',
      oninput: () => {
        fill(name, text(Number(input.value)));
        onChoose(Number(input.value));
      },
    });
    return el('label.control.slider', {}, name, input);
  }

  function draw(data, measure, day) {
    const usual = data.means.map(median);
    const at = (index, slot) => ({
      mean: data.means[index][slot - data.first_slots[index]],
      sd: data.sds[index][slot - data.first_slots[index]],
      usual: usual[index],
    });
    const lost = (slot) =>
      usual.reduce(
        (sum, time, index) =>
          sum + (at(index, slot).mean || time) - time + (at(index, slot).mean ? 0.001 : 0),
        0,
      );
    const losses = range(SLOTS).map(lost);
    let slot = Number(
      address.oneOf('slot', range(SLOTS).map(String), losses.indexOf(Math.max(...losses))),
    );
    const drawing = map.of(
      'The city’s links',
      data.ends.map((ends) => ({ ends })),
      {
        thickness: data.ends.length < 200 ? 5 : 2.5,
        colour: (index) =>
          at(index, slot).mean ? palette.diverging(measure.share(at(index, slot))) : null,
        figures: () => [
          ['From', 'To', 'Routes', 'Mean seconds', 'Standard deviation', 'Usual seconds'],
          ...data.names
            .map((names, index) => [
              ...names,
              data.routes[index].join(', '),
              ...Object.values(at(index, slot)),
            ])
            .filter((row) => row[3]),
        ],
        tip: (index) => {
          const { mean, sd } = at(index, slot);
          return [
            format.fromTo(...data.names[index]),
            `Route ${[...data.routes[index]].sort(format.byName).join(', ')}`,
            mean
              ? `${format.duration(mean)} ± ${format.duration(sd)}, and usually ${format.duration(usual[index])}`
              : 'No bus in this half hour',
          ];
        },
      },
    );
    const choose = (chosen) => {
      slot = chosen;
      address.set({ slot });
      drawing.redraw();
      fill(card.querySelector('h3'), title());
      card.querySelector('.numbers').update();
    };
    const title = () => `${measure.name} on each link · ${format.words(day)}, ${text(slot)}`;
    const card = figure.of(
      'city-map',
      title(),
      `${measure.sentence} Each direction is drawn on its own right, in a straight line from stop to stop.`,
      controls.bar(slider(slot, choose)),
      drawing,
      figure.legend(measure.legend(), figure.key(palette.rule, 'No bus', 'stroke')),
    );
    return card;
  }

  /** The page does not wait for the map's data, which can be larger than all the rest. */
  function content(city) {
    const day = address.oneOf('day', city.maps);
    const shown = address.oneOf('show', Object.keys(MEASURES));
    const place = el('div', {}, empty('Loading the map…'));
    linkcov.load(`map-${city.about.day_types.indexOf(day)}`).then(
      (data) => {
        fill(place, draw(data, MEASURES[shown], day));
        page.layOut();
      },
      (error) => fill(place, empty(error.message)),
    );
    return [
      controls.bar(
        controls.choice(
          'day',
          'Day type',
          city.maps.map((id) => [id, format.words(id)]),
          day,
          (id) => address.set({ day: id }),
        ),
        controls.choice(
          'show',
          'Show',
          Object.entries(MEASURES).map(([id, { name }]) => [id, name]),
          shown,
          (id) => address.set({ show: id }),
        ),
      ),
      place,
    ];
  }

  const section = (city) =>
    city.maps.length > 0 &&
    page.section(
      'map',
      'Map',
      'Where and when buses lose time. The file links.geojson, beside this page, has the links for a GIS.',
      page.region('div.stack', ['day', 'show'], () => content(city)),
    );

  return { section };
})();
