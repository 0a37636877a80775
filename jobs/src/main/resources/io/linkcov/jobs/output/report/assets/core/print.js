// Lays a page out for A4: charts are drawn again at its width, and wide tables are cut into parts.
'use strict';

(() => {
  const { el, fill, range } = linkcov.dom;
  const root = document.documentElement;

  /** A copy of a table with its first column and some of the others. */
  function part(table, columns) {
    const copy = table.cloneNode(true);
    for (const row of copy.rows) {
      [...row.cells]
        .filter((_, at) => at > 0 && !columns.includes(at))
        .forEach((cell) => cell.remove());
    }
    copy.classList.add('part');
    return copy;
  }

  function split(holder) {
    const table = holder.firstChild;
    const widths = [...table.rows[0].cells].map((cell) => cell.offsetWidth);
    const parts = [];
    let used = Infinity;
    for (const column of range(widths.length - 1, 1)) {
      if (used + widths[column] > holder.clientWidth) {
        parts.push([]);
        used = widths[0];
      }
      parts.at(-1).push(column);
      used += widths[column];
    }
    holder.append(...parts.map((columns) => part(table, columns)));
  }

  function layOut(printing) {
    if (printing === root.classList.contains('printing')) {
      return;
    }
    root.classList.toggle('printing', printing);
    document.querySelectorAll('table.part').forEach((copy) => copy.remove());
    linkcov.page.layOut();
    if (printing) {
      const naming = [...document.querySelectorAll('.heading > :not(:has(a)), [data-sheet]')];
      fill(
        document.querySelector('.sheet'),
        el('div', {}, naming.map((each) => each.dataset.sheet ?? each.textContent).join(' · ')),
      );
      [...document.querySelectorAll('.table')]
        .filter((holder) => holder.scrollWidth > holder.clientWidth + 1)
        .forEach(split);
    }
  }

  addEventListener('beforeprint', () => layOut(true));
  addEventListener('afterprint', () => layOut(false));
  matchMedia('print').addEventListener('change', ({ matches }) => layOut(matches));
})();
