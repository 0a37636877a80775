// The page of a comparison between two ranges of dates.
'use strict';

(() => {
  const { el } = linkcov.dom;
  const { changedLinks, changeParts: parts, corridors, format, page } = linkcov;

  async function load() {
    const data = await linkcov.load('compare');
    const own = parts.ordered(
      data.groups.filter((group) => group.comparison === 0),
      data.about,
    );
    const [group, list] = parts.choose('when', own);
    return { data, group, list, changes: await linkcov.load(group.file) };
  }

  const build = ({ data, group, list, changes }) => [
    page.heading(
      'Before and after',
      'What changed',
      `${data.windows[1].dates} against ${data.windows[0].dates}`.replaceAll('..', ' to '),
    ),
    el(
      'div.card.summary',
      { id: 'summary' },
      data.corridors.map(({ from, to, sentence }) =>
        el('p', {}, el('strong', {}, `${format.fromTo(from, to)}: `), sentence),
      ),
      data.sentences.map((sentence) => el('p', {}, sentence)),
    ),
    el(
      'div.stack',
      {},
      data.warnings.map((warning) => el('p.alarm', {}, warning)),
    ),
    corridors.sections(data),
    changedLinks.sections(data, group, list, changes),
    el(
      'footer',
      {},
      `${format.count(data.wild_times, 'wild time')} set aside · linkcov ${data.about.version}`,
    ),
  ];

  page.start(load, build, ['when']);
})();
