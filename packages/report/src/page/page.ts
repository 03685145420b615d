import type { Summary } from '@foodweb/analysis';
import type { ModelDescription } from '@foodweb/analysis/internal';
import type { Figure } from '../figures/figure.ts';
import { excerptOf } from '../figures/ranking.ts';
import { referencesIn } from '../reports/methods.ts';
import { answerMarkup } from './answer.ts';
import { FIGURE_CONTROLS_SCRIPT } from './behaviour.ts';
import { fold, list } from './blocks.ts';
import { Markup, markup } from './html.ts';
import { type Section, contentsMarkup, resultSections } from './sections.ts';
import { STYLE } from './style.ts';

/** What a page shows beside the summary of a result. */
export interface Evidence {
  /** The one figure that shows the answer. It may be among the `figures`. By default, a report takes the start of the first. */
  readonly headline?: Figure;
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
  /** The name of the web, for a title that lacks it. */
  readonly webName?: string;
}

function isDrawn(figure: Figure | undefined): figure is Figure {
  return figure !== undefined && figure.panels.length > 0;
}

function partsOf(
  summary: Summary,
  { headline, figures, colours }: Omit<Evidence, 'methods'>,
): { answer: Markup; sections: Section[] } {
  const others = figures.filter((figure) => isDrawn(figure) && figure !== headline);
  return {
    answer: answerMarkup(summary, isDrawn(headline) ? headline : undefined, colours),
    sections: resultSections(summary, others, colours),
  };
}

/** The verdict, the evidence, the assumptions and the diagnostics, as a part of a page. */
export function renderSections(summary: Summary, evidence: Omit<Evidence, 'methods'>): string {
  const { answer, sections } = partsOf(summary, evidence);
  const rest = sections.map(({ title, content }) => markup`<h2>${title}</h2>${content}\n`);
  return markup`<div class="result">${answer}${rest}</div>`.text;
}

/** One HTML file that needs no network. All of it can be read without its script. */
export function renderReport(
  summary: Summary,
  evidence: Evidence,
  provenance?: Provenance,
): string {
  const first = evidence.figures.find(isDrawn);
  const headline = isDrawn(evidence.headline) ? evidence.headline : first && excerptOf(first);
  const { answer, sections: ofResult } = partsOf(summary, { ...evidence, headline });
  const sections = [
    ...ofResult,
    methodsSection(evidence),
    ...(provenance === undefined ? [] : [reproductionSection(provenance)]),
  ];
  const webName = provenance?.webName ?? '';
  const title = summary.title.includes(webName) ? summary.title : `${webName} · ${summary.title}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="foodweb"><link rel="icon" href="data:,">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body>${contentsMarkup(sections)}
<main class="result"><section id="answer"><h1>${title}</h1>${answer}</section>
${sections.map((one) => markup`<section id="${one.id}"><h2>${one.title}</h2>${one.content}</section>\n`)}</main>
<script>${new Markup(FIGURE_CONTROLS_SCRIPT)}</script></body></html>
`.text;
}

function methodsSection({ methods, descriptions }: Evidence): Section {
  const references = referencesIn(methods, descriptions);
  const cited =
    references.length > 0 ? fold('References', list(references), references.length) : '';
  return { id: 'methods', title: 'Methods', content: markup`<p>${methods}</p>${cited}` };
}

function reproductionSection({ version, command, inputs }: Provenance): Section {
  return {
    id: 'reproduce',
    title: 'To reproduce this',
    content: markup`<p>With foodweb ${version}:</p><pre>${command}</pre>
<details class="inputs"><summary>The web and the settings</summary><pre>${inputs}</pre></details>`,
  };
}
