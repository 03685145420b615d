import type { CanComponent, CanModel, CanParameter } from '@foodweb/core';

/** A parameter by year: from the series of its name, such as CodOtherLosses, and else from the table. */
export function parameterValues(
  { series, years }: CanModel,
  component: CanComponent,
  parameter: CanParameter,
): (number | undefined)[] {
  const own = series.find(({ name }) => name === component.name + parameter);
  return years.map((_, t) => own?.values[t] ?? component.parameters[parameter]);
}
