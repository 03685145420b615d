import { type Status, statusText } from '@foodweb/core/internal/progress';

const BAR_WIDTH = 20;

/** The status with a bar, where there is room. It never wraps, since only one line can be redrawn. */
export function statusLine(status: Status, columns: number): string {
  const text = statusText(status);
  const { tasks } = status;
  if (tasks === undefined || text.length + BAR_WIDTH + 3 >= columns)
    return text.slice(0, columns - 1);
  const filled = Math.round((BAR_WIDTH * tasks.done) / tasks.total);
  return `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '-')}] ${text}`;
}
