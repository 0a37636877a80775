// A page keeps all that its reader chose after the # of its address, so that a view can be shared.
'use strict';

linkcov.address = (() => {
  const listeners = [];
  const read = () => new URLSearchParams(location.hash.slice(1));
  let state = read();

  const get = (key) => state.get(key);

  /** The chosen value if it is among those allowed, and else the fallback. */
  const oneOf = (key, allowed, fallback = allowed[0]) =>
    allowed.includes(get(key)) ? get(key) : fallback;

  /** Two rising numbers from 1 to the highest, written as "2-16". Null for anything else. */
  function twoNumbers(key, highest) {
    const [, first, second] = (/^(\d+)-(\d+)$/.exec(get(key)) ?? []).map(Number);
    return first >= 1 && first < second && second <= highest ? [first, second] : null;
  }

  /** A null removes its key. */
  function set(changes) {
    const next = changed(changes);
    history.replaceState(null, '', `#${next}`);
    announce(next);
  }

  /** This address with some changes. */
  function changed(changes) {
    const next = new URLSearchParams(state);
    for (const [key, value] of Object.entries(changes)) {
      if (value == null) {
        next.delete(key);
      } else {
        next.set(key, value);
      }
    }
    return next;
  }

  function announce(next) {
    const keys = [...state.keys(), ...next.keys()];
    const differing = new Set(keys.filter((key) => state.get(key) !== next.get(key)));
    state = next;
    listeners.forEach((listener) => listener(differing));
  }

  const onChange = (listener) => listeners.push(listener);
  const ofRoute = (view, choices = {}) =>
    `route.html#${new URLSearchParams({ view: view.id, ...choices })}`;

  addEventListener('hashchange', () => announce(read()));

  return { get, oneOf, twoNumbers, set, changed, onChange, ofRoute };
})();
