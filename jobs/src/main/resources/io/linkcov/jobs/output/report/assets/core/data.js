// Browsers refuse modules and fetch() on a page that is opened from disk. So each script adds its
// part to this one global, and data come as scripts that call linkcov.receive().
'use strict';

window.linkcov = (() => {
  const waiting = new WeakMap();

  /** The content of data/NAME.js. The name may come from the address, so it cannot be a path. */
  function load(name) {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error('This report has no data for that address.'));
      if (!/^[a-z0-9-]+$/.test(name)) {
        fail();
        return;
      }
      const script = document.createElement('script');
      waiting.set(script, resolve);
      script.src = `data/${name}.js`;
      // A file that was cut short loads without ever calling receive().
      script.onload = script.onerror = () => {
        script.remove();
        fail();
      };
      document.head.append(script);
    });
  }

  const receive = (data) => waiting.get(document.currentScript)(data);

  return { load, receive };
})();
