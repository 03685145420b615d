/** Makes the SVG and CSV buttons work. Reports copy its source: it must stand alone. */
export function enableDownloads(page: Document, toSvg: (figure: Element) => string): void {
  function save(name: string, type: string, content: BlobPart): void {
    const link = page.createElement('a');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([content], { type }));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  async function dataOf(figure: Element): Promise<BlobPart> {
    const template = figure.querySelector('template');
    const text = template?.content.textContent ?? '';
    if (template?.dataset.gzip === undefined) return text;
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    return new Response(stream).arrayBuffer();
  }

  page.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const figure = target.closest('figure');
    if (figure === null) return;
    if (target.dataset.action === 'svg') {
      save(`${figure.id}.svg`, 'image/svg+xml', toSvg(figure));
    } else if (target.dataset.action === 'csv') {
      void dataOf(figure).then((csv) => save(`${figure.id}.csv`, 'text/csv', csv));
    }
  });
}
