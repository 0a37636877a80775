// Keeps the reader's place on the page in its address, under the key "section", and goes back to it.
'use strict';

linkcov.place = (() => {
  const { address } = linkcov;
  const main = document.querySelector('main');

  /** Something counts as in view once its top is within this share of the window's top. */
  const REACHED = 0.4;
  let arrivedAt = 0;

  /** Scrolls to the section or card that the address names. A link to a pair need name none. */
  function go() {
    const target = document.getElementById(
      address.get('section') ?? (address.get('pair') && 'pair'),
    );
    if (target) {
      (target.closest('details') ?? target.querySelector('details.folded'))?.setAttribute(
        'open',
        '',
      );
      linkcov.page.layOut();
      target.scrollIntoView();
      target.querySelector('h2')?.focus({ preventScroll: true });
    }
    arrivedAt = scrollY;
  }

  function note() {
    if (main.getAttribute('aria-busy') === 'true' || Math.abs(scrollY - arrivedAt) < 2) {
      return;
    }
    arrivedAt = -Infinity;
    const top = (element) => element.getBoundingClientRect().top;
    const [reached] = [...main.querySelectorAll('section, .card[id]')]
      .filter((element) => element.checkVisibility() && top(element) < REACHED * innerHeight)
      .sort((one, other) => top(other) - top(one));
    const section = scrollY > 0 && reached ? reached.id : address.get('pair') && 'top';
    if (section !== address.get('section')) {
      address.set({ section });
    }
  }

  // The browser would restore a place before the charts have their heights.
  history.scrollRestoration = 'manual';
  addEventListener('scroll', note);
  addEventListener('hashchange', go);

  return { go };
})();
