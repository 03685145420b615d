const TEXT = `
:root { color-scheme: light; --ink: #1c2329; --faint: #55616b; --rule: #d8dee3; --tint: #f3f5f7; --link: #0b5d94; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 1280px; margin: 0 auto; padding: 0 1.5rem 4rem; overflow-wrap: anywhere; }
h1 { margin: 1rem 0 .8rem; font-size: 1.35rem; line-height: 1.25; }
h2 { margin: 2rem 0 .3rem; font-size: 1.2rem; }
h3 { margin: 1.5rem 0 .4rem; font-size: 1rem; }
p, ul, figcaption { max-width: 56rem; }
ul { margin: .3rem 0; padding-left: 1.3rem; }
pre, .command { padding: .4rem .6rem; background: var(--tint); font-size: .82rem; white-space: pre-wrap; }
.command { display: block; margin-top: .3rem; font-weight: 400; user-select: all; }
button, select, input { max-width: 100%; font: inherit; }
.result { container-type: inline-size; font-size: .92rem; }
.statement { margin: .7rem 0; padding-left: .7rem; border-left: 4px solid var(--rule); white-space: pre-line; }
.statement p { margin: 0; font-weight: 600; }
.statement.aside p { font-weight: 400; }
.statement ul { margin: 0; padding-left: 1.1rem; }
.warning { margin: 0 0 .3rem; padding: .3rem .6rem; background: #fff5e0; border-left: 4px solid #e69f00; white-space: pre-line; }
.warning .command { background: #fff; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .82rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .2rem .45rem; border-bottom: 1px solid var(--rule); text-align: left; }
th { vertical-align: bottom; }
:where(.result) :is(th, td):first-child { padding-left: 0; }
table:has(.key) :is(th, td):first-child { position: relative; padding-left: 1.1rem; }
td .key { position: absolute; top: .38rem; left: 0; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.key { display: inline-block; width: .75rem; height: .75rem; margin-right: .35rem; border-radius: 2px; vertical-align: -.05rem; }
.key, .warning { print-color-adjust: exact; }
`;

const CONTENTS = `
.contents { position: sticky; top: 0; z-index: 2; border-bottom: 1px solid var(--rule); background: #fff; font-size: .85rem; }
.contents > div { display: flex; max-width: 1280px; margin: 0 auto; padding: 0 .8rem; overflow-x: auto; white-space: nowrap; }
.contents a, .contents summary, .contents button { padding: .55rem .7rem; border: 0; background: none; color: var(--link); text-decoration: none; cursor: pointer; }
.contents :is(a, summary, button):hover { background: var(--tint); }
.contents button { display: none; flex: none; margin-left: auto; }
.scripted .contents button { display: block; }
.contents details > div { position: absolute; display: grid; max-height: 80vh; overflow-y: auto; border: 1px solid var(--rule); background: #fff; box-shadow: 0 4px 12px #0002; white-space: normal; }
.contents details a { padding: .4rem .9rem; }
section { scroll-margin-top: 3.5rem; }
.fold > figure { scroll-margin-top: 5.5rem; }
`;

const ANSWER = `
.answer { font-size: .86rem; line-height: 1.4; }
.lead { margin: 0 0 .4rem; font-size: 1.08rem; font-weight: 600; line-height: 1.35; white-space: pre-line; }
.warnings { margin-bottom: .6rem; font-size: .8rem; }
.warnings .fold { border: 0; }
.warnings .fold > summary { padding: 0 0 .2rem; color: #7a4b00; font-weight: 600; }
.verdict > h3:first-child { margin-top: .2rem; }
.verdict h3 { margin: .7rem 0 .1rem; color: var(--faint); font-size: inherit; font-weight: 400; }
.verdict table { font-size: .78rem; }
.verdict th { font-size: .7rem; }
.verdict :is(th, td) { padding-right: .25rem; }
.next { margin: .8rem 0 0; padding: .4rem .7rem; border-radius: 4px; background: #eaf3fa; }
.headline { margin: .8rem 0; }
.headline h3 { margin: 0 0 .2rem; font-size: .95rem; }
.headline figcaption { margin: .3rem 0 0; font-size: .78rem; }
@container (min-width: 960px) {
  .illustrated { display: grid; grid-template: auto 1fr / minmax(0, 1.1fr) minmax(0, 1fr); gap: 0 2rem; }
  .headline { grid-area: 1 / 2 / 3; margin: 0; }
}
`;

const FOLDS = `
.fold { border-top: 1px solid var(--rule); }
.fold > summary, .picker > summary, .inputs > summary { padding: .45rem 0; cursor: pointer; }
.fold > summary:hover, .picker > summary { color: var(--link); }
.fold > summary h3 { display: inline; font-size: inherit; }
.fold > summary small { margin-left: .3rem; padding: 0 .45rem; border-radius: 1rem; background: var(--tint); color: var(--faint); white-space: nowrap; }
.fold > :is(ul, .scroll, figure) { margin: 0 0 1rem; }
.others { border: 0; }
.selection { margin: 0; font-size: .85rem; }
.picker { display: none; font-size: .85rem; }
.scripted .picker { display: block; }
.picker > summary { padding: .2rem 0; font-weight: 600; }
.choices { display: grid; grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr)); max-height: 16rem; margin: .4rem 0 .7rem; padding: .4rem; overflow-y: auto; background: var(--tint); }
.choices label { padding: .1rem 0; cursor: pointer; }
.choices input { margin-right: .4rem; }
.inputs pre { max-height: 20rem; overflow-y: auto; }
`;

const FIGURES = `
figcaption { margin-bottom: .5rem; color: var(--faint); font-size: .85rem; }
.fold.names { border: 0; font-size: .78rem; }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; max-width: none; padding: 0; list-style: none; font-size: .78rem; }
.key.dot { border-radius: 50%; scale: .7; }
.key.dashes { width: 1.2rem; height: 2px; vertical-align: .2rem; mask: repeating-linear-gradient(90deg, #000 0 4px, #0000 4px 7px); }
.panels { display: grid; gap: .5rem; align-items: start; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--panel)), 1fr)); }
.panel { break-inside: avoid; overflow-x: auto; }
.panel svg { display: block; width: 100%; max-width: calc(var(--panel) * 1.4); min-width: calc(var(--panel) * .75); height: auto; }
.panel.wide { grid-column: 1 / -1; }
.panel.wide svg { max-width: calc(var(--panel) * 1.2); min-width: 0; }
.headline .panels { grid-template-columns: repeat(auto-fit, minmax(min(100%, calc(var(--panel) * .8)), 1fr)); }
.narrow { display: none; }
.tools { display: none; flex-wrap: wrap; gap: .5rem; align-items: center; margin-top: .4rem; font-size: .78rem; }
.scripted .tools { display: flex; }
.tools input { flex: 1; max-width: 24rem; }
.tools button { padding: .15rem .6rem; border: 1px solid var(--rule); border-radius: 4px; background: #fff; color: var(--link); cursor: pointer; }
`;

const PHONE = `
@media screen and (max-width: 520px) {
  main { padding: 0 .8rem 3rem; }
  h1 { margin: .7rem 0 .5rem; font-size: 1.1rem; }
  .lead { font-size: 1rem; }
  .contents > div { padding: 0 .1rem; }
  .contents details > div { right: 0; left: 0; }
  .contents details a, .choices label, .tools button { padding-block: .5rem; }
  .wide > svg { display: none; }
  .narrow { display: block; }
  .headline .wide + .panel + .panel { display: none; }
  /* A shadow at the edge shows that a table goes on. The white cover scrolls with the table, and hides it at the end. */
  .result .scroll { background: linear-gradient(#fff, #fff) right / 16px 100% no-repeat local, linear-gradient(90deg, #0000, #0004) right / 16px 100% no-repeat; }
}
`;

const PRINT = `
@media print {
  :root { font-size: 14px; }
  main { padding: 0; }
  .contents, .scripted .tools, .scripted .picker, .inputs { display: none; }
  .fold::details-content { content-visibility: visible; }
  .fold > summary { display: block; font-weight: 600; }
  .fold > summary small { display: none; }
  h2, h3, summary, .fold figcaption, .selection, .fold .legend { break-after: avoid; }
  figcaption, tr, .statement, .headline { break-inside: avoid; }
  .scroll, .panel { overflow: visible; }
  td:first-child { overflow-wrap: anywhere; }
  .panel svg { min-width: 0; max-height: 88vh; }
  .panels { grid-template-columns: repeat(auto-fill, minmax(min(100%, calc(var(--panel) * .72)), 1fr)); }
  .headline .panels { max-width: 600px; }
}
`;

export const STYLE = [TEXT, CONTENTS, ANSWER, FOLDS, FIGURES, PHONE, PRINT].join('');
