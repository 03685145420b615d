// The words of the progress line. They are ASCII, since the clock's thread writes bare bytes, which
// a Windows console would not read as UTF-8.

export interface Status {
  readonly activity: string;
  /** Since the work began. */
  readonly seconds: number;
  readonly tasks?: { readonly done: number; readonly total: number };
  readonly secondsLeft?: number;
}

/** "Running: 12/559, 35 s so far, about 26 min left". */
export function statusText({ activity, seconds, tasks, secondsLeft }: Status): string {
  const parts = [`${elapsedText(seconds)} so far`];
  if (tasks !== undefined && tasks.total > 1)
    parts.unshift(`${Math.floor(tasks.done)}/${tasks.total}`);
  else if (tasks !== undefined && tasks.done > 0) parts.unshift(`${Math.floor(100 * tasks.done)}%`);
  if (secondsLeft !== undefined) parts.push(`about ${roughDuration(secondsLeft)} left`);
  return `${activity}: ${parts.join(', ')}`;
}

function elapsedText(seconds: number): string {
  const whole = Math.floor(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes === 0) return `${whole} s`;
  if (minutes < 60) return `${minutes} min ${whole % 60} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min ${whole % 60} s`;
}

export function roughDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  const minutes = seconds / 60;
  if (minutes < 90) return `${Math.round(minutes)} min`;
  const hours = minutes / 60;
  if (hours < 48) return `${Number(hours.toPrecision(2))} h`;
  return `${Math.round(hours / 24)} days`;
}
