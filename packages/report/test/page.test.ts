import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compactPath } from '../src/figures/compact-svg.ts';
import { panel } from '../src/figures/panel.ts';
import { renderReport } from '../src/index.ts';
import { renderSections } from '../src/internal.ts';
import { documentOf, textsOf } from './pages.ts';

const SUMMARY = {
  title: 'A result',
  verdict: [
    { kind: 'statement', text: 'It differs.' },
    { kind: 'table', title: 'Models', header: ['Model', 'p'], rows: [['neats', '0.01']] },
  ],
  assumptions: [],
  diagnostics: [],
  warnings: [],
};

const namesTo = (count) => Array.from({ length: count }, (_, k) => `Fish ${k + 1}`);
const figureOf = (id, names, more = {}) => ({
  id,
  title: `Figure ${id}`,
  caption: 'How to read it.',
  panels: names.map((name) => ({ svg: '<svg></svg>', width: 200, name })),
  data: [['a'], [1]],
  ...more,
});
const pageOf = (summary, evidence, provenance) =>
  documentOf(
    renderReport({ ...SUMMARY, ...summary }, { figures: [], methods: '', ...evidence }, provenance),
  );
const panelNames = (part, selector) =>
  [...part.querySelectorAll(selector)].map(({ dataset }) => dataset.name);

describe('the first screen', () => {
  it('has the warnings, the answer, the figure, the verdict and the next step, in that order', () => {
    const page = pageOf(
      { warnings: ['Too few runs.'], nextStep: 'Try more.' },
      { headline: figureOf('main', ['Cod']) },
    );
    expect(textsOf(page, '#answer :is(.warning, .lead, h3, .next)')).toEqual([
      'Too few runs.',
      'It differs.',
      'Figure main',
      'Models',
      'Next: Try more.',
    ]);
  });

  it('gives a warning that opens the verdict once, first, and with its command as code', () => {
    const text = 'The null drifts. Use another:\nfoodweb compare web --null anchored';
    const page = pageOf({
      verdict: [{ kind: 'statement', text }],
      warnings: ['Too few runs.', 'The null drifts.'],
    });
    expect(page.querySelector('main').textContent.match(/drifts/g)).toHaveLength(1);
    expect(textsOf(page, '.warning:first-child code')).toEqual([
      'foodweb compare web --null anchored',
    ]);
  });

  it('counts the warnings that it folds', () => {
    const page = pageOf({ warnings: ['a', 'b', 'c', 'd'] });
    expect(textsOf(page, '.warnings > .warning')).toEqual(['a', 'b']);
    expect(textsOf(page, '.warnings details > *')).toEqual(['2 more warnings', 'c', 'd']);
  });

  it('takes the first figure that has panels if none is named, and draws it once', () => {
    const page = pageOf({}, { figures: [figureOf('none', []), figureOf('small', ['Cod'])] });
    expect([...page.querySelectorAll('figure')].map(({ id }) => id)).toEqual(['small']);
    expect(page.querySelector('#answer figure').id).toBe('small');
  });

  it('names the web in the title, once', () => {
    const titleFor = (webName) =>
      textsOf(pageOf({}, {}, { version: '', command: '', inputs: '', webName }), 'h1');
    expect(titleFor('Lake')).toEqual(['Lake · A result']);
    expect(titleFor('A result')).toEqual(['A result']);
  });
});

describe('the rest of a report', () => {
  const page = pageOf(
    { details: [SUMMARY.verdict[1]], assumptions: namesTo(5), diagnostics: ['It mixed.'] },
    { figures: ['a', 'b', 'c', 'd'].map((id) => figureOf(id, ['Cod'])) },
    { version: '1', command: 'foodweb', inputs: '{}' },
  );

  it('has a link in the contents for each part', () => {
    const targets = [...page.querySelectorAll('nav a')].map((link) => link.getAttribute('href'));
    expect(targets.join(' ')).toBe(
      '#answer #b #c #d #details #assumptions #diagnostics #methods #reproduce',
    );
    for (const target of targets) expect(page.querySelectorAll(target)).toHaveLength(1);
  });

  it('is folded, but for its first two figures', () => {
    expect(textsOf(page, 'details[open] > summary')).toEqual(['Figure b', 'Figure c']);
    expect(textsOf(page, '#details details td')).toEqual(['neats', '0.01']);
    expect(textsOf(page, '#assumptions details li')).toEqual(namesTo(5));
  });
});

describe('a figure of many panels', () => {
  const names = namesTo(30);
  const ranking = { names: names.toReversed(), reason: 'the largest' };
  const page = pageOf({}, { figures: [figureOf('many', names, { ranking })] });

  it('shows those that matter most, and folds the others', () => {
    expect(panelNames(page, '.headline .panel')).toEqual(ranking.names.slice(0, 4));
    expect(panelNames(page, '#many > .panels > .panel')).toEqual(ranking.names.slice(0, 12));
    expect(panelNames(page, '#many .others .panel')).toEqual(ranking.names.slice(12));
    expect(textsOf(page, '#many .selection')).toEqual(['The first 12 of 30 are the largest.']);
  });

  it('offers all of them by name', () => {
    expect(textsOf(page, '.choices label')).toEqual(names);
    expect(page.querySelectorAll('.choices [checked]')).toHaveLength(12);
  });

  it('keeps a long table whole, in less room', () => {
    const data = Array.from({ length: 5000 }, (_, k) => ['Sjøfugl', k]);
    const stored = pageOf({}, { figures: [figureOf('long', ['Cod'], { data })] }).querySelector(
      'template',
    ).innerHTML;
    const csv = gunzipSync(Buffer.from(stored, 'base64')).toString();
    expect(csv.trim().split(/\r?\n/)).toEqual(data.map((row) => row.join()));
    expect(stored.length).toBeLessThan(csv.length / 2);
  });
});

it('keeps users’ text as text in every place', () => {
  const text = `"'></title></svg></template><b id="user">&amp;`;
  const texts = Array.from({ length: 25 }, (_, k) => `${text}${k}`);
  const blocks = [
    { kind: 'statement', text: `${text}\nfoodweb ${text}`, details: texts, model: text },
    { kind: 'list', title: text, items: texts },
    { kind: 'table', title: text, header: [text], rows: [[text]] },
  ];
  const figure = {
    id: 'figure',
    title: text,
    caption: text,
    legend: texts.map((label) => ({ label })),
    panels: texts.map((name) => panel(name, { x: { label: text, domain: [0, 1] } })),
    ranking: { names: texts, reason: text },
    data: [[text]],
  };
  const summary = {
    title: text,
    answer: text,
    verdict: blocks,
    nextStep: text,
    details: blocks,
    assumptions: texts,
    diagnostics: texts,
    warnings: texts,
  };
  const evidence = { figures: [figure], methods: text, colours: new Map([[text, 'red']]) };
  const provenance = { version: text, command: text, inputs: text, webName: `${text}!` };
  for (const html of [
    renderReport(summary, evidence, provenance),
    renderSections(summary, evidence),
  ]) {
    expect(html).not.toContain('<b id');
    expect(textsOf(documentOf(html), '.choices label')).toEqual(texts);
  }
});

describe('a compact path', () => {
  it('keeps its gaps and closed parts', () => {
    expect(compactPath('M10,10L10.54,9.5L20,9.5ZM1,1ZM2,3L4,3')).toBe(
      'm10 10 .5-.5 9.5 0zm-9-9zm1 2 2 0',
    );
  });

  it('passes within a twentieth of a pixel of every point', () => {
    const coordinate = fc.double({ min: -50, max: 900, noNaN: true });
    fc.assert(
      fc.property(fc.array(fc.tuple(coordinate, coordinate), { minLength: 1 }), (points) => {
        const steps = compactPath(`M${points.join('L')}`).match(/-?[\d.]+/g);
        const here = [0, 0];
        for (const [k, wanted] of points.flat().entries()) {
          here[k % 2] += Number(steps[k]);
          expect(Math.abs(here[k % 2] - wanted)).toBeLessThan(0.0501);
        }
      }),
      { seed: 1 },
    );
  });
});
