import { type FoodWeb, toWebFile } from '@foodweb/core';

export function webJson(web: FoodWeb): string {
  return `${JSON.stringify(toWebFile(web), null, 2)}\n`;
}
