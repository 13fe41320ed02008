// Takes back what a spreadsheet does to a file that it opened with the wrong delimiter, and what writers do to keep a
// spreadsheet from changing their cells.

type Mend = (text: string) => string;

/** The whole line was one cell, and is now in quotes. */
const WRAPPED_LINE = /^"((?:[^"\n]|"")*)"[,;]*$/gm;
const TEXT_FORMULA = /(?<=^|[,;\t])=(?="[^"\n]*"(?:[,;\t]|$))/gm;

/** What puts whole lines of a file right, judging by its `head`. Undefined for a file that needs nothing. */
export function mendFor(head: string): Mend | undefined {
  const lines = head.split('\n', 200).filter((line) => /[^\s,;]/.test(line));
  const isUsual = (pattern: RegExp): boolean =>
    lines.filter((line) => line.search(pattern) >= 0).length > lines.length / 2;
  const first = lines[0] ?? '';

  if (isUsual(WRAPPED_LINE) || (first.search(WRAPPED_LINE) === 0 && /""[,;]|[,;]""/.test(first) && !isUsual(/"/))) {
    return (text) => text.replace(WRAPPED_LINE, (_, inside: string) => inside.replaceAll('""', '"'));
  }
  if (isUsual(TEXT_FORMULA)) return (text) => text.replace(TEXT_FORMULA, '');
  // Headings that are parted by one mark, and padded with the other.
  const padding = /^[^;]*,[^;]*(;)+$|^[^,]*;[^,]*(,)+$/.exec(first);
  const mark = padding?.[1] ?? padding?.[2];
  if (!mark || !isUsual(mark === ';' ? /^[^;]*;*$/ : /;/)) return undefined;
  return (text) => text.replace(new RegExp(`(?<!${mark})${mark}+$`, 'gm'), '');
}
