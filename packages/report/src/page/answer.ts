// The first screen of a report: the warnings, the verdict, and the figure that shows it.
import type { Block, Summary } from '@foodweb/analysis';
import { counted } from '@foodweb/core';
import type { Colours } from '../figures/colours.ts';
import type { Figure } from '../figures/figure.ts';
import { blockMarkup, fold, list, withCommands } from './blocks.ts';
import { headlineMarkup } from './figures.ts';
import { type Markup, markup } from './html.ts';

/** More would push the answer off the screen, so the rest are folded. */
const WARNINGS_SHOWN = 2;

export function answerMarkup(
  summary: Summary,
  headline: Figure | undefined,
  colours: Colours | undefined,
): Markup {
  const { warnings, verdict } = withoutRepeatedWarnings(summary);
  const { opening, rest } = openingOf(summary.answer, verdict);
  const nextStep =
    summary.nextStep === undefined
      ? ''
      : markup`<p class="next"><b>Next:</b> ${withCommands(summary.nextStep)}</p>`;
  // In this order, a phone shows the figure straight after the first sentence.
  return markup`<div class="answer${headline === undefined ? '' : ' illustrated'}">
<div class="opening">${warningsMarkup(warnings)}${opening}</div>
${headline === undefined ? '' : headlineMarkup(headline)}
<div class="verdict">${rest.map((block) => blockMarkup(block, colours))}${nextStep}</div></div>`;
}

/** A verdict may open with a warning and its remedy. That is shown once, as the first warning. */
function withoutRepeatedWarnings({
  verdict,
  warnings,
}: Summary): Pick<Summary, 'verdict' | 'warnings'> {
  const first = verdict.at(0);
  const text = first?.kind === 'statement' && !first.details?.length ? first.text : '';
  const others = warnings.filter((warning) => !text.startsWith(warning));
  return others.length === warnings.length
    ? { verdict, warnings }
    : { verdict: verdict.slice(1), warnings: [text, ...others] };
}

function openingOf(
  answer: string | undefined,
  verdict: readonly Block[],
): { opening: Markup; rest: readonly Block[] } {
  if (answer !== undefined)
    return { opening: markup`<p class="lead">${answer}</p>`, rest: verdict };
  const first = verdict.at(0);
  const isOneOfMany = verdict.filter((one) => one.kind === 'statement' && one.model).length > 1;
  if (first?.kind !== 'statement' || (first.model !== undefined && isOneOfMany))
    return { opening: markup``, rest: verdict };
  return {
    opening: markup`<p class="lead">${withCommands(first.text)}</p>${list(first.details ?? [])}`,
    rest: verdict.slice(1),
  };
}

function warningsMarkup(warnings: readonly string[]): Markup {
  const paragraphs = warnings.map((text) => markup`<p class="warning">${withCommands(text)}</p>`);
  const rest = paragraphs.slice(WARNINGS_SHOWN);
  const more = rest.length === 0 ? '' : fold(counted(rest.length, 'more warning'), markup`${rest}`);
  return warnings.length === 0
    ? markup``
    : markup`<div class="warnings">${paragraphs.slice(0, WARNINGS_SHOWN)}${more}</div>`;
}
