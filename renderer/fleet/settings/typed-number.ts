/** Null for a blank field, and NaN for what is no number. A comma is refused, as it may group or mark decimals. */
export function typedNumber(text: string): number | null {
  if (text.trim() === '') return null;
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?\s*$/i.test(text) ? Number(text) : NaN;
}

export function numberError(text: string): string | undefined {
  return Number.isNaN(typedNumber(text)) ? 'Write a number, like 1250.5.' : undefined;
}
