import type { Summary } from '@foodweb/analysis';
import { mapTexts } from '@foodweb/analysis/internal';
import { shellWords } from '@foodweb/core/internal/provenance';
import { flagOf } from '@foodweb/core/internal/validation';
import { type Evidence, renderReport } from '@foodweb/report';
import { renderSections } from '@foodweb/report/internal';
import { withLabels } from '../labels.ts';
import type { Study, View } from '../protocol.ts';

/** The name under which the explorer downloads a web. */
export const WEB_FILE = 'web.json';

/** The command's words for these settings. One that is undefined or false is left out. */
export function flagsOf(
  settings: Readonly<Record<string, number | string | boolean | undefined>>,
): string[] {
  return Object.entries(settings).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? [flagOf(name)] : [flagOf(name), String(value)];
  });
}

export function modelFlags(nullModel: string, others: readonly { model: string }[]): string[] {
  return ['--null', nullModel, ...others.flatMap(({ model }) => ['--model', model])];
}

/** `commands` make the same result from the downloaded web. Each is the words after "foodweb". */
export function present(
  { web, version }: Study,
  given: Summary,
  evidence: Evidence,
  commands: readonly (readonly string[])[],
  settings: object = {},
): View['result'] {
  const summary = mapTexts(given, withLabels);
  const lines = commands.map((words) => shellWords(['foodweb', ...words]));
  if (commands[0].includes(WEB_FILE))
    lines.unshift(`# ${WEB_FILE} is the web below, as the explorer downloads it.`);
  return {
    title: summary.title,
    sections: renderSections(summary, evidence),
    report: renderReport(summary, evidence, {
      version,
      command: lines.join('\n'),
      inputs: JSON.stringify({ version, webs: [web], settings }),
    }),
  };
}
