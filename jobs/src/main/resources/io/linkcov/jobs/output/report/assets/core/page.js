// Keeps a page's regions in step with its address.
'use strict';

linkcov.page = (() => {
  const { el, fill } = linkcov.dom;
  const { address } = linkcov;
  const main = document.querySelector('main');
  let regions = [];
  let turn = 0;
  const opened = new Set();

  /** An element that is drawn again whenever one of the address's keys changes. */
  function region(tag, keys, render) {
    const element = el(tag);
    fill(element, render());
    regions.push({ element, keys, render });
    return element;
  }

  function section(id, title, lead, ...content) {
    return el(
      'section',
      { id, 'aria-labelledby': `${id}-title` },
      el('h2', { id: `${id}-title`, tabindex: -1 }, title),
      lead && el('p.lead', {}, lead),
      content,
    );
  }

  /** A section that shows only its title until it is asked for. */
  function folded(id, title, lead, ...content) {
    const details = el(
      'details.folded',
      { open: opened.has(id) },
      el(
        'summary',
        {},
        el('h2', { id: `${id}-title`, tabindex: -1 }, title),
        lead && el('span.note', {}, lead),
      ),
      content,
    );
    details.ontoggle = () => {
      opened[details.open ? 'add' : 'delete'](id);
      layOut();
    };
    return el('section', { id, 'aria-labelledby': `${id}-title` }, details);
  }

  /** Fits the charts, maps and tables to the page's width. */
  function layOut() {
    linkcov.chart?.refresh();
    main.querySelectorAll('.map').forEach((map) => map.fit());
    linkcov.table.fit();
  }

  const heading = (eyebrow, title, subtitle) =>
    el(
      'header.heading',
      {},
      el('p.eyebrow', {}, eyebrow),
      el('h1', {}, title),
      el('p.subtitle', {}, subtitle),
    );

  const footer = (about) =>
    el(
      'footer',
      {},
      `Run ${about.run_id} · ${linkcov.format.dates(about)} · linkcov ${about.version}`,
    );

  /** Drawing replaces the control that asked for it, so the focus goes to its successor. */
  function keepingPlace(draw) {
    const focused = document.activeElement.id;
    // Charts have no height until they are drawn, and a shorter page would scroll.
    main.style.minHeight = `${main.offsetHeight}px`;
    draw();
    layOut();
    main.style.minHeight = '';
    if (focused) {
      document.getElementById(focused)?.focus({ preventScroll: true });
    }
  }

  /** Each link keeps all that was chosen, so that it opens the same view in a new tab. */
  function listSections() {
    const jump = (event, id) => {
      if (!(event.ctrlKey || event.metaKey || event.shiftKey)) {
        event.preventDefault();
        address.set({ section: id });
        linkcov.place.go();
      }
    };
    fill(
      document.querySelector('nav'),
      [...main.querySelectorAll('section')].map(({ id }) =>
        el(
          'a',
          { 'data-section': id, onclick: (event) => jump(event, id) },
          document.getElementById(`${id}-title`).textContent,
        ),
      ),
    );
    addressSections();
  }

  const addressSections = () =>
    document
      .querySelectorAll('nav a')
      .forEach((link) => (link.href = `#${address.changed({ section: link.dataset.section })}`));

  async function show(load, build) {
    const mine = ++turn;
    main.setAttribute('aria-busy', 'true');
    const draw = await load().then(
      (data) => () => build(data),
      (error) => () => [
        heading('linkcov', 'Nothing to show', error.message),
        el('a', { href: 'index.html' }, 'Go to the first page'),
      ],
    );
    if (mine === turn) {
      regions = [];
      keepingPlace(() => fill(main, draw()));
      document.title = `${main.querySelector('h1').textContent} · linkcov`;
      listSections();
      main.setAttribute('aria-busy', 'false');
    }
  }

  /** Builds the page from what load() promises, and afresh when one of the data's keys changes. */
  function start(load, build, dataKeys = [], opensAtTop = false) {
    address.onChange((changed) => {
      const touches = (keys) => keys.some((key) => changed.has(key));
      addressSections();
      if (touches(dataKeys)) {
        show(load, build).then(() =>
          changed.has('section') ? linkcov.place.go() : opensAtTop && scrollTo(0, 0),
        );
      } else if (regions.some(({ keys }) => touches(keys))) {
        keepingPlace(() =>
          regions
            .filter(({ keys }) => touches(keys))
            .forEach(({ element, render }) => fill(element, render())),
        );
      }
    });
    show(load, build).then(linkcov.place.go);
  }

  document.getElementById('share').addEventListener('click', async ({ target }) => {
    try {
      await navigator.clipboard.writeText(location.href);
      target.textContent = 'Copied';
      setTimeout(() => (target.textContent = 'Copy link'), 2000);
    } catch {
      // A page on plain HTTP has no clipboard.
      prompt('The link to this view', location.href);
    }
  });

  addEventListener('resize', layOut);

  return { start, region, layOut, section, folded, heading, footer };
})();
