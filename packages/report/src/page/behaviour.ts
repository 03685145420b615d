import type { Animation } from '../figures/figure.ts';

/**
 * Makes the buttons and sliders of figures work, including those added later. Its source is copied
 * into each report, so it may use nothing from outside itself.
 */
export function bringToLife(page: Document): void {
  const FRAME_MS = 120;
  const timers = new WeakMap<Element, number>();
  const parsed = new WeakMap<Element, Animation[]>();

  const save = (name: string, type: string, content: string): void => {
    const link = page.createElement('a');
    link.download = name;
    link.href = URL.createObjectURL(new Blob([content], { type }));
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };

  const asOneSvg = (figure: Element): string => {
    const make = (
      tag: string,
      attributes: Record<string, string | number>,
      parent?: Element,
    ): Element => {
      const element = page.createElementNS('http://www.w3.org/2000/svg', tag);
      for (const [name, value] of Object.entries(attributes))
        element.setAttribute(name, String(value));
      parent?.append(element);
      return element;
    };
    const WIDTH = 1060;
    const sheet = make('svg', { width: WIDTH, 'font-family': 'sans-serif', 'font-size': 12 });
    let [x, y, rowHeight] = [0, 0, 0];
    const place = (width: number, height: number): { x: number; y: number } => {
      if (x + width > WIDTH) [x, y, rowHeight] = [0, y + rowHeight, 0];
      [x, rowHeight] = [x + width, Math.max(rowHeight, height)];
      return { x: x - width, y };
    };
    for (const item of figure.querySelectorAll('.legend li')) {
      const at = place(30 + 7 * item.textContent.length, 20);
      make(
        'rect',
        {
          x: at.x,
          y: at.y + 4,
          width: 11,
          height: 11,
          fill: item.querySelector('i')?.style.background ?? 'none',
        },
        sheet,
      );
      make('text', { x: at.x + 15, y: at.y + 14 }, sheet).textContent = item.textContent;
    }
    x = WIDTH;
    for (const panel of figure.querySelectorAll('.panel > svg')) {
      const at = place(Number(panel.getAttribute('width')), Number(panel.getAttribute('height')));
      make('g', { transform: `translate(${at.x},${at.y})` }, sheet).append(panel.cloneNode(true));
    }
    sheet.setAttribute('height', String(y + rowHeight));
    return new XMLSerializer().serializeToString(sheet);
  };

  const show = (figure: HTMLElement): void => {
    const [slider, choice, clock] = [
      figure.querySelector('input'),
      figure.querySelector('select'),
      figure.querySelector('output'),
    ];
    if (slider === null || choice === null || clock === null) return;
    const animations: Animation[] =
      parsed.get(figure) ?? JSON.parse(figure.dataset.animations ?? '[]');
    parsed.set(figure, animations);
    const { colour, times, radii, widths } = animations[choice.selectedIndex];
    const frame = Number(slider.value);
    clock.textContent = times[frame];
    figure.querySelectorAll<SVGElement>('.species circle').forEach((circle, s) => {
      if (radii[frame][s] > 0) circle.setAttribute('r', String(radii[frame][s]));
      Object.assign(circle.style, {
        fill: colour,
        opacity: radii[frame][s] > 0 ? 1 : 0.1,
        transition: 'opacity .8s',
      });
    });
    figure
      .querySelectorAll('.links path')
      .forEach((path, link) => path.setAttribute('stroke-width', String(widths[frame][link])));
  };

  const toggle = (figure: HTMLElement, button: Element): void => {
    const slider = figure.querySelector('input');
    const playing = timers.has(figure);
    clearInterval(timers.get(figure));
    timers.delete(figure);
    button.textContent = playing ? 'Play' : 'Pause';
    if (playing || slider === null) return;
    if (slider.value === slider.max) slider.value = '0';
    const advance = (): void => {
      slider.stepUp();
      show(figure);
      if (slider.value === slider.max || !figure.isConnected) toggle(figure, button);
    };
    timers.set(figure, window.setInterval(advance, FRAME_MS));
  };

  page.documentElement.classList.add('scripted');
  for (const type of ['click', 'input']) {
    page.addEventListener(type, ({ target }) => {
      if (!(target instanceof HTMLElement)) return;
      const figure = target.closest('figure');
      if (figure === null) return;
      if (type === 'input') show(figure);
      else if (target.dataset.action === 'play') toggle(figure, target);
      else if (target.dataset.action === 'svg')
        save(`${figure.id}.svg`, 'image/svg+xml', asOneSvg(figure));
      else if (target.dataset.action === 'csv')
        save(
          `${figure.id}.csv`,
          'text/csv',
          figure.querySelector('template')?.content.textContent ?? '',
        );
    });
  }
}
