// Colours that stay apart under the common kinds of colour blindness.
'use strict';

linkcov.palette = (() => {
  // ColorBrewer's RdBu. The steps crowd near zero, where most real correlations lie.
  const STEPS = [0, 0.1, 0.25, 0.45, 0.7, 1];
  const REDS = ['#fbfaf8', '#fddbc7', '#f4a582', '#d6604d', '#b2182b', '#67001f'];
  const BLUES = ['#fbfaf8', '#d1e5f0', '#92c5de', '#4393c3', '#2166ac', '#053061'];

  // Okabe and Ito's.
  const SERIES = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#4d4d4d'];

  const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

  function blend(value) {
    const colours = value < 0 ? BLUES : REDS;
    const size = Math.abs(value);
    const upper = Math.max(
      1,
      STEPS.findIndex((step) => step >= size),
    );
    const share = (size - STEPS[upper - 1]) / (STEPS[upper] - STEPS[upper - 1]);
    const [from, to] = [channels(colours[upper - 1]), channels(colours[upper])];
    return `rgb(${from.map((start, i) => Math.round(start + share * (to[i] - start)))})`;
  }

  const HUNDREDTHS = linkcov.dom.range(201, -100).map((step) => blend(step / 100));

  return {
    /** Blue at −1 and red at 1. */
    diverging: (value) => HUNDREDTHS[100 + Math.round(100 * Math.max(-1, Math.min(1, value)))],
    series: (index) => SERIES[index % SERIES.length],
    ink: '#17232e',
    muted: '#566573',
    rule: '#e6eaee',
    grey: '#8b98a5',
    // Without a tint, which on a heat map would pass for a correlation.
    unseen: '#d6d6d6',
    diagonal: '#8c8c8c',
    pale: '#c5dff0',
    accent: SERIES[0],
    contrast: SERIES[1],
    /** Stands for stripes wherever a colour may be given. */
    HATCH: 'hatch',
  };
})();
