// What a word such as "eats" or "competition" says of a link, in a list or in a network.
import { keyOf } from '../table/headers.ts';

/** The headers of a column, or the names of an attribute, that may hold such words. */
export const TYPE_KEYS = [
  'interactiontype',
  'interactiontypename',
  'linktype',
  'edgetype',
  'interaction',
  'relation',
  'relationship',
  'type',
  'typeofinteraction',
  'interactionclass',
  'interactioncategory',
  'kind',
];

/** On keys, which have no spaces or capitals. */
const NOT_FEEDING =
  /compet|mutual|facilitat|pollinat|mensal|symbio|no[nt](?:trophic|feeding)|dispers|habitat|refuge|shelter|interference|epiphyt|neutral|cooccur|^none$/;
const EATS = /^(?:eats|preyson|preysupon|feedson|consumes|grazes(?:on)?|parasiteof)$/;
const IS_EATEN = /^(?:is)?(?:eatenby|preyed(?:up)?onby|consumedby|grazedby|preyof|foodof)$/;

/** Undefined for a word that may mean feeding, but gives no direction. */
export function interactionOf(type: string): 'not feeding' | 'eats' | 'is eaten' | undefined {
  const key = keyOf(type);
  if (NOT_FEEDING.test(key)) return 'not feeding';
  if (EATS.test(key)) return 'eats';
  return IS_EATEN.test(key) ? 'is eaten' : undefined;
}
