// What the corner of a matrix says. It may be a label of the two sides, or only a title.

export const PREY_WORD = /prey|resource/i;
export const PREDATOR_WORD = /predator|consumer/i;

export type Side = 'rows' | 'columns';

const END = '(?:prey|resource|predator|consumer)s?';
const LINE = '(?:rows?|col(?:umn)?s?|down|across)';
const LABEL_WORD = new RegExp(
  `^(?:${END}|${LINE}|in|are|is|as|the|species|groups?|names?|items?|tax(?:a|on)|types?|categor(?:y|ies)|functional|diets?|flows?|from|to|vs|by|x|ids?)$`,
);
/** Even within a title: "prey \ predator", "rows = prey" and "predators in columns". */
const BACKSLASHED = new RegExp(String.raw`${END}\s*\\+\s*${END}`, 'i');
const JOINER = String.raw`[\s:=(]*(?:(?:are|is|in|as|by|the)\s+){0,3}`;
const PLACED = new RegExp(String.raw`\b(?:${END}${JOINER}${LINE}|${LINE}${JOINER}${END})\b`, 'i');
const WATER_FLOW =
  /(?:low|high|base|peak|mean|summer|winter|river|stream|water|at|of|during|no)[\s_.-]*flows?/i;

function wordsOf(corner: string): string[] {
  return corner.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** Whether the corner holds nothing but words for the sides, and perhaps a unit. */
function isLabel(corner: string): boolean {
  return wordsOf(corner.replace(/\([^)]*[/%][^)]*\)$/, '')).every((word) => LABEL_WORD.test(word));
}

/** Where the corner puts the predators. It names the rows first, as in "prey \ predator", unless it says more. */
export function sideInCorner(corner: string): Side | undefined {
  const placed = PLACED.exec(corner)?.[0];
  if (placed !== undefined)
    return PREY_WORD.test(placed) === /row|down/i.test(placed) ? 'columns' : 'rows';
  const text = BACKSLASHED.exec(corner)?.[0] ?? (isLabel(corner) ? corner : '');
  const prey = text.search(PREY_WORD);
  const predator = text.search(PREDATOR_WORD);
  if (prey < 0 && predator < 0) return undefined;
  const down = text.search(/\brows?\b|↓/i);
  const across = text.search(/\bcol(?:umn)?s?\b|→/i);
  // "predator → prey" and "predator-prey" tell of feeding, and not of the layout.
  if (down < 0 && (text.includes('→') || /\p{L}\s?[-–]\s?\p{L}/u.test(text))) return undefined;
  const isPreyFirst = predator < 0 || (prey >= 0 && prey < predator);
  const isAcrossFirst = across >= 0 && (down < 0 || across < down);
  return isPreyFirst === isAcrossFirst ? 'rows' : 'columns';
}

/** A corner that names one side, such as "Prey", may as well head the names across as those down. */
export function isLoneLabel(corner: string): boolean {
  return (
    !(PREY_WORD.test(corner) && PREDATOR_WORD.test(corner)) &&
    !PLACED.test(corner) &&
    !corner.includes('↓')
  );
}

/** Whether the corner or the sheet's name says that the values are flows: plainly, or among other words. */
export function flowClaim(corner: string, sheetLabel: string): 'stated' | 'hinted' | undefined {
  const name = sheetLabel.replace(/\.\w+$/, '');
  const claims = [corner, name].filter((text) => /(?<!over|in|out|air)flow(?!er|ing)/i.test(text));
  if (
    claims.length === 0 ||
    claims.some((text) =>
      WATER_FLOW.test(text.replace(/\p{L}{2,}(?:at|of|no)(?=[\s_.-]*flow)/iu, '')),
    )
  )
    return undefined;
  return claims.some(isLabel) ? 'stated' : 'hinted';
}

/** Whether a corner is short, and speaks of both prey and predators. */
export function namesBoth(corner: string): boolean {
  return PREY_WORD.test(corner) && PREDATOR_WORD.test(corner) && corner.length < 40;
}
