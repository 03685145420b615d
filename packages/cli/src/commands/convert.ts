import { openContext } from '../input/context.ts';
import { deliverWeb } from '../output/web-output.ts';
import type { Invocation } from '../program.ts';

export async function execute(invocation: Invocation): Promise<void> {
  const { flags, webs } = await openContext(invocation);
  await deliverWeb(webs[0], flags, invocation.operands);
}
