export const STYLE = `
:root { color-scheme: light; --ink: #1c2329; --faint: #55616b; --rule: #d8dee3; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 1100px; margin: 0 auto; padding: 1.5rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { font-size: 1.7rem; line-height: 1.2; }
h2 { margin-top: 2.5rem; padding-bottom: .25rem; border-bottom: 1px solid var(--rule); font-size: 1.3rem; }
h3 { margin: 1.5rem 0 .4rem; font-size: 1.05rem; }
p, ul, figcaption { max-width: 52rem; }
ul { margin: .3rem 0; padding-left: 1.3rem; }
pre { padding: .7rem; background: #f3f5f7; white-space: pre-wrap; }
.statement { margin: .9rem 0; padding-left: .8rem; border-left: 4px solid var(--rule); white-space: pre-line; }
.statement p { margin: 0; font-weight: 600; }
.warning { padding: .5rem .8rem; background: #fff5e0; border-left: 4px solid #e69f00; white-space: pre-line; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .2rem .6rem; border-bottom: 1px solid var(--rule); text-align: right; }
th:first-child, td:first-child { text-align: left; }
figure { margin: 2rem 0; }
figcaption { margin-bottom: .5rem; color: var(--faint); font-size: .92rem; }
.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.1rem; max-width: none; padding: 0; list-style: none; font-size: .85rem; }
.legend i { display: inline-block; width: .8rem; height: .8rem; margin-right: .35rem; border-radius: 2px; print-color-adjust: exact; }
.panels { display: grid; gap: .5rem; align-items: start; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--panel)), 1fr)); }
.panel { break-inside: avoid; overflow-x: auto; }
.panel svg { display: block; width: 100%; max-width: calc(var(--panel) * 1.4); min-width: calc(var(--panel) * .75); height: auto; }
.tools { display: none; flex-wrap: wrap; gap: .5rem; align-items: center; margin-top: .4rem; font-size: .85rem; }
.scripted .tools { display: flex; }
.tools input { flex: 1; max-width: 24rem; }
button, select, input { max-width: 100%; font: inherit; }
@media print {
  body { font-size: 10.5pt; }
  .scripted .tools { display: none; }
  h2, h3, figcaption, .legend { break-after: avoid; }
  figure, figcaption { break-inside: avoid; }
  .panel svg { min-width: 0; }
  .panels { grid-template-columns: repeat(auto-fill, minmax(min(100%, calc(var(--panel) * .72)), 1fr)); }
}
`;
