/** Where the controls stand beside the results. */
export const WIDE_SCREEN = '(min-width: 1000px)';

/** Follows the report's style, which the figures need. */
export const EXPLORER_STYLE = `
[hidden] { display: none !important; }
:root { --bad: #b3261e; --accent: #0072b2; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
main { max-width: none; padding: 0; }
.controls, .results { min-width: 0; padding: .8rem 1rem 2rem; }
.results { min-height: 100vh; }
.controls { background: #f6f8f9; font-size: .88rem; }
@media ${WIDE_SCREEN} {
  main { display: grid; grid-template-columns: minmax(30rem, 39%) 1fr; height: 100vh; }
  .controls, .results { position: relative; overflow-y: auto; }
}
h1 { margin: 0; font-size: 1.3rem; }
.results h2 { margin-top: 1rem; font-size: 1.15rem; }
.output > h2 { margin: .6rem 0; padding-top: .6rem; border-top: 1px solid var(--rule); color: var(--faint); font-size: .92rem; font-weight: 400; }
summary { padding: .25rem 0; cursor: pointer; }
.controls > details { margin-top: .6rem; border-top: 1px solid var(--rule); }
.controls > details > summary { font-size: 1.05rem; font-weight: 600; }
button, select, input { min-height: 1.8rem; }
input[type=text], input[type=search] { width: 5.5rem; padding: 0 .3rem; border: 1px solid #8a949c; border-radius: 3px; }
input[type=search], input.name { width: 8.5rem; }
input.wide { width: 9.5rem; }
.row { display: flex; flex-wrap: wrap; gap: .4rem .7rem; align-items: end; margin: .5rem 0; }
.field { display: inline-flex; flex-direction: column; max-width: 100%; }
.field > span, small, .note { color: var(--faint); }
.note { margin: .3rem 0; }
fieldset { min-width: 0; margin: .5rem 0; padding: 0 .6rem .3rem; border: 1px solid var(--rule); border-left-width: 4px; background: #fff; }
.option { display: grid; grid-template-columns: 7rem auto 1fr; gap: 0 .5rem; align-items: center; margin: .3rem 0; }
.option small { grid-column: 1 / -1; }
.option input[type=range] { width: 100%; }
.unset { opacity: .45; }
.controls .scroll { container-type: inline-size; scroll-padding-left: 9.5rem; }
.controls table { font-size: inherit; }
.controls th, .controls td { padding: .1rem .15rem; border: 0; text-align: left; }
.controls td input { width: 100%; min-width: 4.2rem; }
.controls th:first-child { position: sticky; left: 0; min-width: 8.5rem; background: #f6f8f9; }
.controls tbody th { font-weight: 400; }
.controls td button { white-space: nowrap; }
input[aria-invalid=true] { border-color: var(--bad); background: #fdecea; box-shadow: 0 0 0 1px var(--bad); }
.problem { margin: .3rem 0; padding: .3rem .6rem; border-left: 4px solid var(--bad); background: #fdecea; white-space: pre-line; }
.problem:empty, .row:empty { display: none; }
td .problem { position: sticky; left: 0; max-width: 98cqw; }
.tabs button { padding: .3rem .9rem; border: 0; border-bottom: 3px solid var(--rule); background: none; color: inherit; cursor: pointer; }
.tabs [aria-pressed=true] { border-color: var(--accent); font-weight: 600; }
.status { align-items: center; min-height: 2rem; font-size: .88rem; }
.stale { opacity: .4; }
.intro { margin: .2rem 0 .6rem; }
.welcome, .needs { padding: .5rem .8rem .2rem; border-radius: 6px; background: #e3f0f8; }
.needs { max-width: 40rem; margin: .6rem 0; font-size: .92rem; }
.needs p, .needs pre { margin: .3rem 0; }
.needs pre { background: #fff; }
.drop { margin: .3rem 0 .5rem; padding: .5rem .8rem; border: 2px dashed #8a949c; border-radius: 6px; background: #fff; }
.drop .field > span { margin-bottom: .3rem; color: inherit; font-weight: 600; }
.file { display: grid; grid-template-columns: 7.2rem minmax(0, 1fr) auto; gap: 0 .5rem; align-items: baseline; padding: .2rem 0; border-bottom: 1px solid var(--rule); }
.file .note { margin: 0; }
.file > span > button { margin-left: .3rem; }
.file-report { grid-column: 2 / -1; min-width: 0; }
.controls .warning { margin: .3rem 0; padding: .3rem .6rem; }
.controls .account { width: 100%; margin: .3rem 0; overflow-wrap: anywhere; }
.controls .account td { width: 50%; border-top: 1px solid var(--rule); vertical-align: top; }
.account caption { font-weight: 600; text-align: left; }
.left-out { background: #fff5e0; }
.question { margin: .8rem 0 .4rem; }
.question .note { font-size: .88rem; }
.question strong { font-size: 1.1rem; }
.chosen { margin: .3rem 0; }
.results > section > :is(details, p, .row, [role=alert]) { font-size: .88rem; }
.tick { display: inline-flex; gap: .3rem; align-items: center; }
button.primary { padding: .35rem 1rem; border: 0; border-radius: 4px; background: var(--accent); color: #fff; font-weight: 600; cursor: pointer; }
.progress, .downloads { display: flex; flex-wrap: wrap; gap: .4rem .7rem; align-items: center; }
.downloads { margin: 0; padding: 0; border: 0; }
@media (max-width: 500px) {
  .file { grid-template-columns: minmax(0, 1fr) auto; grid-auto-flow: dense; }
  .file > span:has(button) { grid-area: 1 / 2 / 3; align-self: center; }
  .file-report { grid-column: 1 / -1; }
  .tabs { display: flex; }
  .tabs button { flex: auto; padding: .3rem .1rem; font-size: .85rem; white-space: nowrap; }
}
.dropping { outline: 4px dashed var(--accent); outline-offset: -4px; }
@media (pointer: coarse) { button, select, input { min-height: 2.5rem; font-size: 16px; } }
`;
