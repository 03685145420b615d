import type { Animation } from '../figures/figure.ts';

/** Makes the slider and the Play button work. Reports copy its source: it must stand alone. */
export function enableAnimations(page: Document): void {
  const FRAME_MS = 120;
  const timers = new WeakMap<Element, number>();
  const parsed = new WeakMap<Element, Animation[]>();

  function animationsOf(figure: HTMLElement): Animation[] {
    const animations: Animation[] =
      parsed.get(figure) ?? JSON.parse(figure.dataset.animations ?? '[]');
    parsed.set(figure, animations);
    return animations;
  }

  function showFrame(figure: HTMLElement): void {
    const slider = figure.querySelector('input');
    const choice = figure.querySelector('select');
    const clock = figure.querySelector('output');
    if (slider === null || choice === null || clock === null) return;
    const { colour, times, radii, widths } = animationsOf(figure)[choice.selectedIndex];
    const frame = Number(slider.value);
    clock.textContent = times[frame];
    figure.querySelectorAll<SVGElement>('.species circle').forEach((circle, s) => {
      const radius = radii[frame][s];
      if (radius > 0) circle.setAttribute('r', String(radius));
      circle.style.fill = colour;
      circle.style.opacity = radius > 0 ? '1' : '0.1';
      circle.style.transition = 'opacity .8s';
    });
    figure.querySelectorAll('.links path').forEach((path, link) => {
      path.setAttribute('stroke-width', String(widths[frame][link]));
    });
  }

  function pause(figure: HTMLElement, button: Element): void {
    clearInterval(timers.get(figure));
    timers.delete(figure);
    button.textContent = 'Play';
  }

  function play(figure: HTMLElement, button: Element): void {
    const slider = figure.querySelector('input');
    if (slider === null) return;
    if (slider.value === slider.max) slider.value = '0';
    button.textContent = 'Pause';
    const timer = window.setInterval(() => {
      slider.stepUp();
      showFrame(figure);
      if (slider.value === slider.max || !figure.isConnected) pause(figure, button);
    }, FRAME_MS);
    timers.set(figure, timer);
  }

  page.addEventListener('input', ({ target }) => {
    const figure = target instanceof HTMLElement ? target.closest('figure') : null;
    if (figure !== null) showFrame(figure);
  });
  page.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLElement) || target.dataset.action !== 'play') return;
    const figure = target.closest('figure');
    if (figure === null) return;
    if (timers.has(figure)) pause(figure, target);
    else play(figure, target);
  });
}
