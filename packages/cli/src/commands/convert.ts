import { openContext } from '../input/context.ts';
import { Flags } from '../input/flags.ts';
import { deliverWeb } from '../output/web-output.ts';

export async function execute(flags: Flags): Promise<void> {
  const { webs } = await openContext(flags, flags.operands, { asStated: true });
  await deliverWeb(webs[0], flags);
}
