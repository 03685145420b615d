import { checkCanModel, summariseCanCheck } from '@foodweb/can';
import { obstacleSentence, obstacleText } from '@foodweb/can/internal';
import { NoSolutionError } from '@foodweb/core';
import { loadCanModel, openCanContext } from '../input/can-model.ts';
import type { Flags } from '../input/flags.ts';
import { accountOfFiles } from '../output/account.ts';
import { Output } from '../output/output.ts';
import { recipeOf } from '../recipe.ts';

const NEXT_STEP = 'Give the same files to foodweb reconstruct, which draws the histories.';

/** `check` of an RCaN workbook, or of a web with constraints: whether its histories can be drawn, without drawing any. */
export async function checkWorkbook(flags: Flags): Promise<void> {
  const context = await openCanContext(flags);
  const { account } = context;
  const model = loadCanModel(context);
  const output = new Output(flags, { ...recipeOf(context), settings: {} });
  const check = checkCanModel(model);
  const summary = summariseCanCheck(check, model.name);
  const files = accountOfFiles(account);
  await output.deliver({
    summary: {
      ...summary,
      nextStep: check.status === 'possible' ? NEXT_STEP : undefined,
      details: [...(summary.details ?? []), ...files.details],
    },
    json: { ...check, account },
    table: () => [
      ['constraint', 'text', 'dropped year'],
      ...check.dropped.flatMap(({ id, text, years }) =>
        (years.length > 0 ? years : [null]).map((year) => [id, text, year]),
      ),
    ],
    evidence: () => ({
      figures: [],
      methods:
        'With foodweb, we sought a history that keeps every constraint, by an interior-point method.',
    }),
  });
  if (check.status === 'possible') return;
  throw new NoSolutionError(output.printsJson ? obstacleText(check) : obstacleSentence(check));
}
