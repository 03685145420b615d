import type * as Plot from '@observablehq/plot';

/** How a run's time is shown. */
export interface Calendar {
  /** By default, years. */
  readonly timeUnit?: string;
  /** The calendar year of time 0, if it is known. */
  readonly startYear?: number;
}

/** The calendar year of time 0. A model whose time is not in years has none. */
export function startYearOf({ timeUnit = 'years', startYear }: Calendar): number | undefined {
  return timeUnit === 'years' ? startYear : undefined;
}

/** The calendar year of a time, or the time itself if there is no calendar. */
export function shownTime(calendar: Calendar, time: number): number {
  return (startYearOf(calendar) ?? 0) + time;
}

/** For times that `shownTime` gave. */
export function timeAxis(calendar: Calendar): Plot.ScaleOptions {
  return startYearOf(calendar) === undefined
    ? { label: `Time (${calendar.timeUnit ?? 'years'})` }
    : { label: 'Year', tickFormat: wholeYear };
}

export function wholeYear(year: number): string {
  return Number.isInteger(year) ? String(year) : '';
}
