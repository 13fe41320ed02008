import { didYouMean, quoted } from '#core/text.ts';
import { headOf, delimiterOf, findHeading, uniqueNames } from '../../raw/cells.ts';
import type { UnpackedFile } from '../../tables/files/unpack.ts';
import { readText, type TextFile } from '../../tables/text/encoding.ts';
import { mendFor } from '../../tables/text/resaved.ts';
import { isBlank, isFilled, mayGoOn, splitRow, splitRows } from '../../tables/text/rows.ts';
import type { Choices } from '../plan.ts';
import type { Framing } from './framing.ts';
import type { Mapper, Message } from './items.ts';
import { blocksOf, elementsOf, linesOf, wholeOf, type Piece, type Pieces } from './json-text.ts';

/** A smaller array is read whole, as the one message that it is. */
const STREAMED_ARRAY_BYTES = 4 * 2 ** 20;

const MOST_ABSENT_KEYS = 10;

const STREAMING_ADVICE =
  'Save it as JSON Lines. An array of any size can also be read by a mapping of the form input.map(x => …) or input.flatmap(x => …) that uses input nowhere else';

export interface Framed extends Omit<Piece, 'text'> {
  text?: Message;
  /** It is an element of the array that is the message, and comes in an array of its own. */
  isElement?: boolean;
}

export async function* messagesOf(
  file: TextFile & UnpackedFile,
  framing: Framing,
  { isElementwise, longestMessage, inputKeys }: Pick<Mapper, 'isElementwise' | 'longestMessage' | 'inputKeys'>,
  choices: Choices,
  warnings: string[],
): AsyncGenerator<Pieces<Framed>> {
  if (framing === 'rows') yield* rowsOf(file, inputKeys, choices, warnings);
  else if (framing === 'blocks') yield* blocksOf(file, longestMessage);
  else if (framing === 'lines') yield* linesOf(file, longestMessage);
  else if (framing === 'array' && isElementwise && file.size > STREAMED_ARRAY_BYTES) {
    for await (const { pieces, fraction } of elementsOf(file, longestMessage)) {
      yield {
        pieces: pieces.map((piece) => ({ ...piece, text: piece.text && `[${piece.text}]`, isElement: true })),
        fraction,
      };
    }
  } else yield* wholeOf(file, longestMessage, STREAMING_ADVICE);
}

async function* rowsOf(
  given: TextFile & UnpackedFile,
  wanted: readonly string[],
  choices: Choices,
  warnings: string[],
): AsyncGenerator<Pieces<Framed>> {
  const file = { ...given, mend: given.converted ? undefined : mendFor(await headOf(given)) };
  const head = await headOf(file);
  const delimiter = file.converted ? ',' : (choices.delimiter ?? delimiterOf(head));
  const chosen = choices.headingLine && splitRows(head, delimiter).find(({ line }) => line === choices.headingLine);
  const heading = chosen || findHeading(file, head, delimiter, warnings);
  const width = heading.cells.findLastIndex(isFilled) + 1;
  const names = uniqueNames(
    file,
    heading.cells.slice(0, width).map((cell) => cell.trim()),
    warnings,
  );
  for (const key of wanted.filter((each) => !names.includes(each)).slice(0, MOST_ABSENT_KEYS)) {
    warnings.push(
      `${file.name} has no column ${quoted(key)}, so the mapping reads it as null.${didYouMean(key, names)}`,
    );
  }
  // Copying a row with all the keys is quick, and makes `__proto__` an ordinary one.
  const blank = Object.fromEntries(names.map((name) => [name, '']));

  let [rest, line] = ['', 1];
  const rowsIn = (text: string, isLast: boolean): Framed[] => {
    const pieces: Framed[] = [];
    let at = 0;
    while (at < text.length) {
      const { cells, end, lines, unclosedQuote } = splitRow(text, at, delimiter);
      if (!isLast && mayGoOn(text, { end, unclosedQuote })) break;
      const isHeading = width > 1 && cells[0] === heading.cells[0] && cells.join('\n') === heading.cells.join('\n');
      if (line > heading.line && !isHeading && !isBlank({ line, cells }) && cells[0] !== '```') {
        if (unclosedQuote) pieces.push({ line, problem: 'a quote is not closed' });
        else if (cells.length > width && cells.slice(width).some(isFilled)) {
          pieces.push({ line, problem: `it has ${cells.length} cells, but there are ${width} headings` });
        } else {
          const row = { ...blank };
          for (let column = 0; column < width; column++) row[names[column]!] = cells[column] ?? '';
          pieces.push({ line, text: row });
        }
      }
      [at, line] = [end, line + lines];
    }
    rest = text.slice(at);
    return pieces;
  };
  for await (const { text, fraction } of readText(file)) yield { pieces: rowsIn(rest + text, false), fraction };
  yield { pieces: rowsIn(rest, true), fraction: 1 };
}
