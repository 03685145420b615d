import type { Cell } from '@foodweb/core/internal/csv';
import type { HindcastOptions } from './design.ts';
import type { Hindcast } from './result.ts';

/** A hindcast as its JSON file holds it, after the provenance and the warnings. */
export function storedHindcast(hindcast: Hindcast, options: HindcastOptions): object {
  const { warnings: _warnings, ...stored } = hindcast;
  return { ...stored, settings: { ...options, ...stored.settings } };
}

export function forecastTable({
  years,
  observed,
  noChange,
  null: ofNull,
  models,
}: Hindcast): Cell[][] {
  const forecasts = [{ ...noChange, model: 'no change' }, ofNull, ...models];
  const rows = forecasts.flatMap(({ model, forecast }) =>
    forecast.flatMap((values, k) => {
      const { name, values: all } = observed[k];
      const heldOut = all.slice(-years.length);
      return years.map((year, ahead) => [model, name, year, values[ahead], heldOut[ahead]]);
    }),
  );
  return [['model', 'series', 'year', 'forecast', 'observed'], ...rows];
}
