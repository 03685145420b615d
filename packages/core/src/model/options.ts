import { toJSONSchema } from 'zod';
import { InputError, refuseProblems } from '../errors.ts';
import { parseDecimal } from '../text/decimal.ts';
import { didYouMean } from '../text/nearest-name.ts';
import type { Model } from './model.ts';

/** One option of a model, as help texts and forms need it. */
export interface OptionDescription {
  readonly name: string;
  readonly type: 'number' | 'integer' | 'boolean' | 'string';
  readonly description: string;
  readonly default?: unknown;
  readonly choices?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
}

const descriptions = new WeakMap<Model, OptionDescription[]>();

/** The options that can be written as text. Others, such as functions, are for library users. */
export function describeOptions(model: Model): OptionDescription[] {
  const known = descriptions.get(model);
  if (known !== undefined) return known;
  const { properties = {} } = toJSONSchema(model.options, { io: 'input', unrepresentable: 'any' });
  const described = Object.entries(properties).flatMap(([name, whole]): OptionDescription[] => {
    if (typeof whole === 'boolean') return [];
    const { type, ...schema } = { ...whole.anyOf?.[0], ...whole };
    if (type !== 'number' && type !== 'integer' && type !== 'boolean' && type !== 'string')
      return [];
    const bound = (value: unknown): number | undefined =>
      typeof value === 'number' && Math.abs(value) < Number.MAX_SAFE_INTEGER ? value : undefined;
    return [
      {
        name,
        type,
        description: schema.description ?? '',
        default: schema.default,
        choices: schema.enum?.map(String),
        minimum: bound(schema.minimum ?? schema.exclusiveMinimum),
        maximum: bound(schema.maximum ?? schema.exclusiveMaximum),
      },
    ];
  });
  descriptions.set(model, described);
  return described;
}

/** Validates a model's options and fills in the defaults. Numbers may be given as text. */
export function readOptions<Options>(model: Model<Options>, given: object = {}): Options {
  const described = describeOptions(model);
  const typed = Object.entries(given).map(([name, value]: [string, unknown]): [string, unknown] => {
    const option = described.find((candidate) => candidate.name === name);
    return [
      name,
      option !== undefined && typeof value === 'string' ? fromText(model, option, value) : value,
    ];
  });
  const result = model.options.safeParse(Object.fromEntries(typed));
  const accepted = Object.keys(result.data ?? {});
  const names = described.map((option) => option.name);
  refuseProblems(
    Object.entries(given)
      .filter(
        ([name, value]) => value !== undefined && !names.includes(name) && !accepted.includes(name),
      )
      .map(
        ([name]) =>
          `${model.id} has no option "${name}".${didYouMean(name, names) || ' It takes none.'}`,
      ),
  );
  if (result.success) return result.data;
  const issues = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `option ${path.map(String).join('.')}: ${message}` : message,
  );
  throw new InputError(`${model.id}: ${issues.join('; ')}.`);
}

function fromText(model: Model, { name, type, choices }: OptionDescription, text: string): unknown {
  const refuse = (expected: string, hint: string = ''): never => {
    throw new InputError(`${model.id}: option ${name} must be ${expected}, not "${text}".${hint}`);
  };
  if (type === 'string') {
    if (choices === undefined || choices.includes(text)) return text;
    return refuse(`one of ${choices.join(', ')}`, didYouMean(text, choices));
  }
  if (type === 'boolean')
    return text === 'true' || (text === 'false' ? false : refuse('true or false'));
  return parseDecimal(text) ?? refuse('a number');
}
