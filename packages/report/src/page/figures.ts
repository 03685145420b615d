// Figures as HTML.
import type { Figure, LegendKey, Panel } from '../figures/figure.ts';
import { rankedPanels } from '../figures/ranking.ts';
import { embeddedData } from './embedded-data.ts';
import { Markup, markup } from './html.ts';

/** A figure with more panels shows only the first few, and lets the reader pick others. */
const MOST_PANELS = 20;
const PANELS_AT_FIRST = 12;
/** A longer legend folds. */
const MOST_KEYS = 20;

/** The figure beside the verdict. Its caption is below, so that the picture is seen first. */
export function headlineMarkup(figure: Figure): Markup {
  return markup`<figure class="headline" id="${figure.id}"${animationData(figure)}><h3>${figure.title}</h3>
${player(figure)}${grid(figure.panels)}${legendMarkup(figure)}<figcaption>${figure.caption}</figcaption>${saveButtons(figure)}</figure>`;
}

export function foldedFigure(figure: Figure, isOpen: boolean): Markup {
  return markup`<details class="fold"${isOpen ? markup` open` : ''}><summary><h3>${figure.title}</h3></summary>
<figure id="${figure.id}"${animationData(figure)}><figcaption>${figure.caption}</figcaption>
${drawingMarkup(figure)}${saveButtons(figure)}</figure></details>`;
}

function drawingMarkup(figure: Figure): Markup {
  const { panels } = figure;
  const keys = legendMarkup(figure);
  if (panels.length <= MOST_PANELS) return markup`${keys}${player(figure)}${grid(panels)}`;
  const ranked = rankedPanels(panels, figure.ranking);
  const others = ranked.slice(PANELS_AT_FIRST);
  return markup`<p class="selection">The first ${PANELS_AT_FIRST} of ${panels.length} are ${figure.ranking?.reason ?? 'shown'}.</p>
${picker(ranked)}${keys}${grid(ranked.slice(0, PANELS_AT_FIRST))}
<details class="fold others"><summary>All the others <small>${others.length}</small></summary>${grid(others)}</details>`;
}

function legendMarkup({ legend = [] }: Figure): Markup | string {
  if (legend.length === 0) return '';
  const keys = markup`<ul class="legend">${legend.map(keyMarkup)}</ul>`;
  return legend.length > MOST_KEYS
    ? markup`<details class="fold names"><summary>The names in the figure <small>${legend.length}</small></summary>${keys}</details>`
    : keys;
}

function keyMarkup({ label, colour, shape }: LegendKey): Markup {
  const swatch =
    colour === undefined
      ? ''
      : markup`<i class="key ${shape ?? ''}" style="background:${colour}"></i>`;
  return markup`<li>${swatch}${label}</li>`;
}

function grid(panels: readonly Panel[]): Markup {
  const inColumns = panels.filter(({ narrowSvg }) => narrowSvg === undefined);
  const width = Math.max(...(inColumns.length > 0 ? inColumns : panels).map((one) => one.width));
  return markup`<div class="panels" style="--panel:${width}px">${panels.map(panelMarkup)}</div>`;
}

function panelMarkup({ svg, narrowSvg, width, name = '' }: Panel): Markup {
  return narrowSvg === undefined
    ? markup`<div class="panel" data-name="${name}">${new Markup(svg)}</div>`
    : markup`<div class="panel wide" style="--panel:${width}px">${new Markup(svg)}<div class="narrow">${new Markup(narrowSvg)}</div></div>`;
}

function picker(ranked: readonly Panel[]): Markup {
  const shown = new Set(ranked.slice(0, PANELS_AT_FIRST).map(({ name }) => name));
  const names = [...new Set(ranked.flatMap(({ name }) => name ?? []))];
  if (names.length === 0) return markup``;
  const boxes = names
    .toSorted(new Intl.Collator('en', { numeric: true }).compare)
    .map(
      (name) =>
        markup`<label><input type="checkbox" autocomplete="off" value="${name}" data-rank="${names.indexOf(name)}"${shown.has(name) ? markup` checked` : ''}>${name}</label>`,
    );
  return markup`<details class="picker"><summary>Pick others</summary>
<div class="tools"><input type="search" aria-label="Find a name" placeholder="Find a name"><button type="button" data-action="clear">Clear all</button><button type="button" data-action="reset">Reset</button></div>
<div class="choices">${boxes}</div></details>`;
}

function animationData({ animations }: Figure): Markup | string {
  return animations === undefined ? '' : markup` data-animations="${JSON.stringify(animations)}"`;
}

function player({ animations }: Figure): Markup | string {
  if (animations === undefined) return '';
  const { times } = animations[0];
  return markup`<div class="tools"><button type="button" data-action="play">Play</button>
<select aria-label="Model">${animations.map(({ model }) => markup`<option>${model}</option>`)}</select>
<input type="range" aria-label="Time" min="0" max="${times.length - 1}" value="0"><output>${times[0]}</output></div>`;
}

function saveButtons({ data }: Figure): Markup {
  const csv =
    data.length === 0
      ? ''
      : markup`<button type="button" data-action="csv">Save data as CSV</button>${embeddedData(data)}`;
  return markup`<div class="tools"><button type="button" data-action="svg">Save as SVG</button>${csv}</div>`;
}
