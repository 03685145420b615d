import type { Block, Summary } from '@foodweb/analysis';
import type { ModelDescription } from '@foodweb/analysis/internal';
import { csvText } from '@foodweb/core/internal/csv';
import type { Figure } from '../figures/figure.ts';
import { referencesIn } from '../reports/methods.ts';
import { FIGURE_CONTROLS_SCRIPT } from './behaviour.ts';
import { Markup, markup } from './html.ts';
import { STYLE } from './style.ts';

/** What a page shows beside the summary of a result. */
export interface Evidence {
  readonly figures: readonly Figure[];
  /** Each model's colour, by label. */
  readonly colours?: ReadonlyMap<string, string>;
  readonly methods: string;
  /** The models that the methods name, for their references. */
  readonly descriptions?: readonly ModelDescription[];
}

/** How to make the result again. */
export interface Provenance {
  readonly version: string;
  readonly command: string;
  /** The webs and settings, as JSON. */
  readonly inputs: string;
}

function list(items: readonly string[]): Markup {
  return items.length === 0
    ? markup``
    : markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

function blockMarkup(block: Block, colours: Evidence['colours']): Markup {
  if (block.kind === 'list') return markup`<h3>${block.title}</h3>${list(block.items)}`;
  if (block.kind === 'statement') {
    const colour = colours?.get(block.model ?? '') ?? 'var(--rule)';
    return markup`<div class="statement" style="border-color:${colour}"><p>${block.text}</p>${list(block.details ?? [])}</div>`;
  }
  const rows = block.rows.map(
    (row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  );
  const header = block.header.map((title) => markup`<th scope="col">${title}</th>`);
  return markup`<h3>${block.title}</h3><div class="scroll"><table><thead><tr>${header}</tr></thead><tbody>${rows}</tbody></table></div>`;
}

function figureMarkup({
  id,
  title,
  caption,
  legend = [],
  panels,
  data,
  animations,
}: Figure): Markup {
  const keys = legend.map(
    ({ label, colour }) =>
      markup`<li>${colour === undefined ? '' : markup`<i style="background:${colour}"></i>`}${label}</li>`,
  );
  const player =
    animations === undefined
      ? ''
      : markup`<div class="tools"><button type="button" data-action="play">Play</button>
<select aria-label="Model">${animations.map(({ model }) => markup`<option>${model}</option>`)}</select>
<input type="range" aria-label="Time" min="0" max="${animations[0].times.length - 1}" value="0"><output>${animations[0].times[0]}</output></div>`;
  return markup`<figure id="${id}"${animations === undefined ? '' : markup` data-animations="${JSON.stringify(animations)}"`}>
<h3>${title}</h3><figcaption>${caption}</figcaption><ul class="legend">${keys}</ul>${player}
<div class="panels" style="--panel:${Math.max(...panels.map(({ width }) => width))}px">${panels.map(({ svg }) => markup`<div class="panel">${new Markup(svg)}</div>`)}</div>
<div class="tools"><button type="button" data-action="svg">Save as SVG</button><button type="button" data-action="csv">Save data as CSV</button></div>
<template>${csvText(data)}</template></figure>`;
}

/** The verdict, the evidence, the assumptions and the diagnostics, as a part of a page. */
export function renderSections(
  summary: Summary,
  { figures, colours }: Omit<Evidence, 'methods'>,
): string {
  const section = (title: string, items: readonly string[]): Markup =>
    items.length === 0 ? markup`` : markup`<h2>${title}</h2>${list(items)}`;
  const shown = figures.filter(({ panels }) => panels.length > 0);
  return markup`${[...summary.verdict, ...(summary.details ?? [])].map((block) => blockMarkup(block, colours))}
${summary.warnings.map((warning) => markup`<p class="warning">${warning}</p>`)}
${shown.length === 0 ? '' : markup`<h2>Evidence</h2>`}${shown.map(figureMarkup)}
${section('Assumptions', summary.assumptions)}${section('Diagnostics', summary.diagnostics)}`.text;
}

/** One HTML file that needs no network. Its figures show without its script. */
export function renderReport(
  summary: Summary,
  evidence: Evidence,
  provenance?: Provenance,
): string {
  const reproduction =
    provenance === undefined
      ? ''
      : markup`<h2>To reproduce this</h2><p>With foodweb ${provenance.version}:</p><pre>${provenance.command}</pre>
<details><summary>The web and the settings</summary><pre>${provenance.inputs}</pre></details>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="foodweb"><link rel="icon" href="data:,">
<title>${summary.title}</title><style>${new Markup(STYLE)}</style></head>
<body><main><h1>${summary.title}</h1>
${new Markup(renderSections(summary, evidence))}
${reproduction}
<h2>Methods</h2><p>${evidence.methods}</p>${list(referencesIn(evidence.methods, evidence.descriptions))}
</main><script>${new Markup(FIGURE_CONTROLS_SCRIPT)}</script></body></html>
`.text;
}
