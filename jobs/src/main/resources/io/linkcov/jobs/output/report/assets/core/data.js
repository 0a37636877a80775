// Browsers refuse modules and fetch() on a page that is opened from disk. So each script adds its
// part to this one global, and data come as scripts that call linkcov.receive().
'use strict';

window.linkcov = (() => {
  const waiting = new WeakMap();

  /** Large data come as gzipped JSON in Base64. */
  async function unpack(text) {
    const chars = atob(text);
    const bytes = new Uint8Array(chars.length);
    for (let i = 0; i < chars.length; i++) {
      bytes[i] = chars.charCodeAt(i);
    }
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Response(stream).json();
  }

  /** The content of data/NAME.js. The name may come from the address, so it cannot be a path. */
  function load(name) {
    return new Promise((resolve, reject) => {
      const fail = () => reject(new Error('This report has no data for that address.'));
      if (!/^[a-z0-9-]+$/.test(name)) {
        fail();
        return;
      }
      const script = document.createElement('script');
      let received = false;
      waiting.set(script, (data) => {
        received = true;
        (typeof data === 'string' ? unpack(data) : Promise.resolve(data)).then(resolve, fail);
      });
      script.src = `data/${name}.js`;
      // A file that was cut short loads without ever calling receive().
      script.onload = script.onerror = () => {
        script.remove();
        if (!received) {
          fail();
        }
      };
      document.head.append(script);
    });
  }

  const receive = (data) => waiting.get(document.currentScript)(data);

  return { load, receive };
})();
