// Tells a list of things, such as pumps with their install dates, from a history of samples.

import { headingWord, isHeadingOf, mentionsTime } from '../../tables/cells/heading-words.ts';
import { isNumber } from '../../tables/cells/numbers.ts';
import { isBlank, isComment, isFilled, splitRows } from '../../tables/text/rows.ts';
import { readStamp } from '../../tables/cells/stamp.ts';

const NAMES_THINGS =
  /^(lift|pump)?(asset|pump|station|equipment|facility|site|parent|external)(id|no|number|name|code|tag)?$/;
/** The dates of a thing's life, or of its record. */
const DATES_THINGS =
  /install|commission|built|purchas|warrant|manufactur|inspect|servic|replac|creat|edit|modif|updat/i;

/** Only where the top of the file makes it plain: a column names things, and no column could time a sample. */
export function looksLikeAssetTable(lines: string[], delimiter: string): boolean {
  const [headings, ...rows] = splitRows(lines.join('\n'), delimiter)
    .filter((row) => !isBlank(row) && !isComment(row) && row.cells.filter(isFilled).length > 1)
    .map(({ cells }) => cells.map((cell) => cell.trim()));
  if (!headings || rows.length === 0) return false;

  const columns = headings.map((heading, index) => ({
    heading,
    cells: rows.map((row) => row[index]).filter(isFilled),
  }));
  const namesThings = columns.some(
    ({ heading, cells }) => NAMES_THINGS.test(headingWord(heading)) && cells.some((cell) => !isNumber(cell)),
  );
  const timesSamples = columns.some(
    ({ heading, cells }) =>
      !DATES_THINGS.test(heading) &&
      cells.length * 2 > rows.length &&
      (mentionsTime(heading) || cells.every((cell) => readStamp(cell) !== undefined)),
  );
  return namesThings && !timesSamples && !headings.some((heading) => isHeadingOf('value', heading));
}
