import { enableAnimations } from './animations.ts';
import { enableDownloads } from './downloads.ts';
import { figureAsSvg } from './figure-as-svg.ts';
import { enableFolds } from './folds.ts';
import { enablePickers } from './picker.ts';

/** Makes the buttons and sliders of figures work, including those of figures added later. */
export function enableFigureControls(page: Document): void {
  page.documentElement.classList.add('scripted');
  enableAnimations(page);
  enableDownloads(page, figureAsSvg);
  enableFolds(page);
  enablePickers(page);
}

/**
 * The same, as the script of a report. It copies the source of these functions, so none of them
 * may use anything from outside itself.
 */
export const FIGURE_CONTROLS_SCRIPT = `
document.documentElement.classList.add('scripted');
(${enableAnimations.toString()})(document);
(${enableDownloads.toString()})(document, ${figureAsSvg.toString()});
(${enableFolds.toString()})(document);
(${enablePickers.toString()})(document);
`;
