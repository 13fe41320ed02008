// What a quality code means. Words speak for themselves, but 0 is good in some systems and bad in others.

import { readNumber } from '../../tables/cells/numbers.ts';
import { readValue } from '../../tables/cells/values.ts';

export const QUALITY_SCHEMES = [
  'opc-da',
  'opc-ua',
  'ignition',
  'wonderware',
  'factorytalk',
  'usgs',
  'one-good',
  'zero-good',
  'words',
  'none',
] as const;
export type QualityScheme = (typeof QUALITY_SCHEMES)[number];

export type Verdict = 'good' | 'uncertain' | 'bad';

/** Those that the standard defines, without limit bits. */
export const OPC_DA_CODES = [0, 4, 8, 12, 16, 20, 24, 28, 32, 64, 68, 80, 84, 88, 192, 216];

const grade = (isGood: boolean, isUncertain = false): Verdict => (isGood ? 'good' : isUncertain ? 'uncertain' : 'bad');
const lowByte = (code: number): number => code & 0xff;
const lowHalf = (code: number): number => code & 0xffff;

const BY_NUMBER: Partial<Record<QualityScheme, (code: number) => Verdict>> = {
  'opc-da': (code) => grade(lowByte(code) >= 192, lowByte(code) >> 6 === 1),
  'opc-ua': (code) => grade(code >>> 30 === 0, code >>> 30 === 1),
  ignition: (code) => grade(code >= 0 && lowHalf(code) < 256, code >= 0 && lowHalf(code) < 512),
  wonderware: (code) => grade(code === 0 || code === 133, code === 16),
  'one-good': (code) => grade(code === 1),
  'zero-good': (code) => grade(code === 0),
};

export function verdictOf(cell: string, scheme: QualityScheme): Verdict {
  const text = cell.trim();
  if (text === '' || scheme === 'none') return 'good';
  // USGS qualifiers say how far a value has been reviewed, unless a word such as Ice voids it.
  if (scheme === 'usgs') return grade(!text.split(/[\s:,]+/).some((part) => readValue(part, '.').kind === 'bad'));
  const code = codeOf(text);
  if (code !== undefined) return BY_NUMBER[scheme]?.(code) ?? 'uncertain';
  if (scheme === 'factorytalk' && /^[SEUD]$/.test(text)) return grade(false, text === 'S');
  if (/^(true|yes|false|no)$/i.test(text)) return grade(/^[ty]/i.test(text));
  return verdictOfWord(text) ?? 'uncertain';
}

export function verdictOfWord(text: string): Verdict | undefined {
  // Niagara lists its flags in braces. An alarm or an override does not spoil the value.
  if (/^\{(ok|down|fault|disabled|null|stale|alarm|unackedAlarm|overridden)\b.*\}$/.test(text)) {
    return /down|fault|disabled|null/.test(text) ? 'bad' : grade(!text.includes('stale'), true);
  }
  if (/^(good|ok$|valid$|gut$)/i.test(text)) return 'good';
  if (/^(uncertain|questionable|doubtful|suspect|stale)/i.test(text)) return 'uncertain';
  return /^(bad|error|fail|schlecht)/i.test(text) || readValue(text, '.').kind === 'bad' ? 'bad' : undefined;
}

/** The scheme that the column's heading, the other headings and all its cells point to. Undefined if they leave it open. */
export function schemeOf(heading: string, headings: string[], cells: string[]): QualityScheme | undefined {
  const texts = cells.map((cell) => cell.trim()).filter((cell) => cell !== '');
  const codes = texts.map(codeOf).filter((code) => code !== undefined);
  if (heading.endsWith('_cd')) return 'usgs';
  if (codes.length === 0) return texts.some((text) => /^[SEUD]$/.test(text)) ? 'factorytalk' : 'words';
  if (/^valid/i.test(heading)) return 'one-good';

  const isWide = (code: number): boolean => code < 0 || code > 0xffff;
  const isIgnition = (code: number): boolean => lowHalf(code) >= 256 && lowHalf(code) < 1024 && lowByte(code) < 64;
  const hasDaGood = codes.some((code) => lowByte(code) >= 192);
  if (/status.?code/i.test(heading) && !hasDaGood) return 'opc-ua';
  if (/opc|detail/i.test(heading) && !/ua/i.test(heading.replace(/quality/i, '')) && !codes.some(isWide)) {
    return 'opc-da';
  }
  if (codes.some(isIgnition) && (hasDaGood || !codes.includes(0))) return 'ignition';
  if (hasDaGood) return 'opc-da';
  if (codes.some((code) => isWide(code) && lowByte(code) === 0) || texts.some((text) => /^0x.{8}$/i.test(text))) {
    return 'opc-ua';
  }

  const has = (pattern: RegExp): boolean => headings.some((name) => pattern.test(name));
  // PI's SQL gives the number of a system state as a negative status.
  if (has(/^questionable$/i) && codes.every((code) => code <= 0)) return 'zero-good';
  const looksWonderware = has(/^(ww[A-Z]|vValue$|QualityDetail$)/) || (has(/^TagName$/) && has(/^DateTime$/));
  const fitsWonderware = codes.every((code) => [0, 1, 16, 133].includes(code));
  if (fitsWonderware && (looksWonderware || codes.includes(133) || (codes.includes(0) && codes.includes(16)))) {
    return 'wonderware';
  }
  // A file from a day when the link was down has no good code.
  return !fitsWonderware && !codes.includes(0) && codes.every((code) => OPC_DA_CODES.includes(code))
    ? 'opc-da'
    : undefined;
}

function codeOf(text: string): number | undefined {
  if (/^0x[\da-f]{1,8}$/i.test(text)) return Number(text);
  return readNumber(text, '.') ?? readNumber(text, ',');
}
