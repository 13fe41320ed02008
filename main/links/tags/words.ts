// What the words in historians' tags usually mean.

/** Each role's spellings, in lower case and with no separators. */
const SPELLINGS: Record<string, string> = {
  run: 'run running runs rng status sts stat state on onoff runfb runfeedback isrunning s',
  level: 'level lvl lev depth lt lit l',
  amps: 'amps amp ampere amperes amperage current curr cur',
  flow: 'flow flw flowrate gpm mgd fit f q',
  power: 'power pwr kw activepower',
  counter: 'counter total tot totalizer totaliser totalflow flowtotal flowtot flowtotalizer fq fqi',
  rain: 'rain rainfall precip precipitation',
  pressure: 'pressure press pres psi pt pit p',
  speed: 'speed spd rpm hz',
  temperature: 'temperature temp',
};

export const USUAL_ROLES = Object.keys(SPELLINGS);

const ROLES = new Map(
  Object.entries(SPELLINGS).flatMap(([role, words]) => words.split(' ').map((word) => [word, role] as const)),
);

/** Words that may stand beside a role's word without changing it: `WetWellLevel`, `RUN_STATUS`, `Flow.PV`. */
const FILLERS = new Set(
  'wet well wetwell ww motor mtr pump meter gauge gage pv cv val value status sts stat state'.split(' '),
);

const PUMP_WORD = /^(?:(?:[a-z]{0,2}pump|pmp|pu|p)[ _#-]{0,2}\d+[a-z]?|pump[ _-]?[a-f])$/i;

/** `P2`, `PU10`, `Pump 1`, `P-101A`, `Pump_B`. */
export function isPumpWord(text: string): boolean {
  return PUMP_WORD.test(text);
}

/** Whether a word begins here with no separator before it: at the `P` of `FlowPump1`, `LS07P2` or `WWPump`. */
export function isWordStart(text: string, at: number): boolean {
  if (at === 0) return false;
  const around = text.slice(at - 1, at + 2);
  return /^(\p{Ll}\p{Lu}|\d\p{L}|\p{Lu}\p{Lu}\p{Ll})/u.test(around);
}

/** `WetWell_LEVEL2` gives wet, well, level2. Of runs of capitals only `WW` ends a word, so `CODtot` is one. */
function wordsOf(text: string): string[] {
  const spaced = text.replace(/(?<=[\p{Ll}\d]|WW)(?=\p{Lu})/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The usual role that `text` stands for. Every word counts, so `RUN_HOURS` and `HIGH_LEVEL` stand for none. */
export function usualRole(text: string): string | undefined {
  const words = wordsOf(withoutUnit(text));
  const meant = words.filter((word) => !FILLERS.has(word));
  if (meant.length === 0) return words.map((word) => ROLES.get(word)).find(Boolean);
  // A lone letter is a role in `S_PU2`, but not in `WELL_F`.
  if (words.length > 1 && meant.join('').length === 1) return undefined;
  return ROLES.get(meant.join(''));
}

/** A role made of the text's own words, which a script can use as a name: `HighAlarm` gives `high_alarm`. */
export function ownRole(text: string): string {
  return wordsOf(withoutUnit(text)).join('_');
}

export function isFiller(text: string): boolean {
  return usualRole(text) === undefined && wordsOf(text).every((word) => FILLERS.has(word));
}

/** What is left of a name without case, separators, leading zeros or the spelling of "pump": `LS-07 Pump 2` is `ls7p2`. */
export function looseKey(text: string): string {
  return text
    .toLowerCase()
    .replace(/(pump|pmp|pu)(?=[ _#-]*\d)/g, 'p')
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

function withoutUnit(text: string): string {
  return text.replace(/(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])$/, '');
}
