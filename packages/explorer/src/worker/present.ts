import type { Summary } from '@foodweb/analysis';
import { flagOf } from '@foodweb/core/internal/validation';
import { type Evidence, renderReport } from '@foodweb/report';
import { renderSections } from '@foodweb/report/internal';
import type { Study, View } from '../protocol.ts';

/** The flags that give these settings. */
export function flagsOf(settings: Readonly<Record<string, number>>): string {
  return Object.entries(settings)
    .map(([name, value]) => `${flagOf(name)} ${value}`)
    .join(' ');
}

/** `commands` make the same result from the downloaded web. */
export function present(
  { web, version }: Study,
  summary: Summary,
  evidence: Evidence,
  commands: readonly string[],
  settings: object = {},
): View['result'] {
  return {
    sections: renderSections(summary, evidence),
    report: renderReport(summary, evidence, {
      version,
      command: ['# web.json is the web below, as the explorer downloads it.', ...commands].join(
        '\n',
      ),
      inputs: JSON.stringify({ version, webs: [web], settings }),
    }),
  };
}
