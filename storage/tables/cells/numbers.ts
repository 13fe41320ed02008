export type DecimalMark = '.' | ',';

const PATTERNS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ',': /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};
const GROUP_MARKS: Record<DecimalMark, RegExp> = { '.': /[, '’]/g, ',': /[. '’]/g };

/** A finite number as people and spreadsheets write it, with thousands separators and any kind of minus. */
export function readNumber(text: string, mark: DecimalMark = '.'): number | undefined {
  const plain = withPlainSigns(text);
  if (!PATTERNS[mark].test(plain)) return undefined;
  const number = Number(plain.replace(GROUP_MARKS[mark], '').replace(',', '.'));
  return Number.isFinite(number) ? number : undefined;
}

export function isNumber(text: string): boolean {
  return readNumber(text, '.') !== undefined || readNumber(text, ',') !== undefined;
}

/** The only mark with which `text` is a number; "either" for one like 1,250, which each mark reads differently. */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  const withPoint = readNumber(text, '.');
  const withComma = readNumber(text, ',');
  if (withPoint === withComma) return undefined;
  if (withComma === undefined) return '.';
  return withPoint === undefined ? ',' : 'either';
}

function withPlainSigns(text: string): string {
  // Compatibility forms would also turn the 2 of "10²" into a digit.
  const narrow = /[^ -~]/.test(text)
    ? text.replace(/[\s\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC')).replace(/[−–]/g, '-')
    : text;
  const trimmed = narrow.trim();
  if (trimmed.endsWith('-')) return `-${trimmed.slice(0, -1)}`;
  return trimmed.startsWith('(') && trimmed.endsWith(')') ? `-${trimmed.slice(1, -1)}` : trimmed;
}
