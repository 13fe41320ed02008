// Cuts JSON text into messages as it streams by, without parsing it.

import { decodedChunks, tidy, type TextFile } from '../../tables/text/encoding.ts';

export interface Piece {
  line: number;
  /** Undefined where there is a problem instead. */
  text?: string;
  problem?: string;
}

export interface Pieces<Each = Piece> {
  pieces: Each[];
  fraction: number;
}

const tooLong = (longest: number): string =>
  `it is longer than ${longest.toLocaleString('en-US')} characters, which is the limit for a message`;

/** With "\n" for every line end. */
export async function* chunksOf(file: TextFile): AsyncGenerator<{ text: string; fraction: number }> {
  let held = '';
  for await (const chunk of decodedChunks(file)) {
    // A CR at the very end may be the start of a CR LF.
    const text = held + chunk.text;
    held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : '';
    yield { text: tidy(text.slice(0, text.length - held.length)), fraction: chunk.fraction };
  }
}

/** The lines that are not blank. */
export async function* linesOf(file: TextFile, longest: number): AsyncGenerator<Pieces> {
  let [rest, line, isTooLong] = ['', 0, false];
  const end = (pieces: Piece[], text: string): void => {
    line++;
    if (isTooLong || text.length > longest) pieces.push({ line, problem: tooLong(longest) });
    else if (text.startsWith('{') || text.trim() !== '') pieces.push({ line, text });
    isTooLong = false;
  };
  for await (const { text, fraction } of chunksOf(file)) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    const pieces: Piece[] = [];
    for (const each of lines) end(pieces, each);
    if (rest.length > longest) [rest, isTooLong] = ['', true];
    yield { pieces, fraction };
  }
  const pieces: Piece[] = [];
  end(pieces, rest);
  yield { pieces, fraction: 1 };
}

/** Objects that are spread over lines. Only the first line of each starts with `{`. */
export async function* blocksOf(file: TextFile, longest: number): AsyncGenerator<Pieces> {
  let open: Piece | undefined;
  let lastLine = 0;
  for await (const { pieces: lines, fraction } of linesOf(file, longest)) {
    const pieces: Piece[] = [];
    for (const each of lines) {
      if (!open || each.text?.startsWith('{')) {
        if (open) pieces.push(open);
        open = each;
      } else if (open.text !== undefined) {
        const gap = each.line - lastLine;
        if (each.text !== undefined && open.text.length + gap + each.text.length <= longest) {
          open.text += '\n'.repeat(gap) + each.text;
        } else open = { line: open.line, problem: tooLong(longest) };
      }
      lastLine = each.line;
    }
    yield { pieces, fraction };
  }
  if (open) yield { pieces: [open], fraction: 1 };
}

export async function* wholeOf(file: TextFile, longest: number, advice: string): AsyncGenerator<Pieces> {
  let whole = '';
  for await (const { text } of chunksOf(file)) if ((whole += text).length > longest) break;
  const piece = whole.length > longest ? { problem: `${tooLong(longest)}. ${advice}` } : { text: whole };
  yield { pieces: [{ line: 1, ...piece }], fraction: 1 };
}

const [FEED, QUOTE, COMMA, BACKSLASH] = [0x0a, 0x22, 0x2c, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

/** The elements of a file that starts with `[`, and of any further arrays after it. */
export async function* elementsOf(file: TextFile, longest: number): AsyncGenerator<Pieces> {
  const scanner = new ElementScanner(longest);
  for await (const { text, fraction } of chunksOf(file)) {
    yield { pieces: scanner.scan(text), fraction };
    if (scanner.hasGivenUp) return;
  }
  if (scanner.depth === 0) return;
  const problem = 'the array is never closed, so the file may be cut short';
  yield { pieces: [{ line: scanner.startLine || scanner.line, problem }], fraction: 1 };
}

class ElementScanner {
  depth = 0;
  line = 1;
  /** Of the element that is being read, or 0 between two. */
  startLine = 0;
  hasGivenUp = false;
  private rest = '';
  private isInString = false;
  private isEscaped = false;

  constructor(private readonly longest: number) {}

  scan(text: string): Piece[] {
    const pieces: Piece[] = [];
    const giveUp = (line: number, problem: string): Piece[] => {
      this.hasGivenUp = true;
      return [...pieces, { line, problem: `${problem}, so the rest of the file was not read` }];
    };
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === FEED) {
        // No string spans lines, so a stray quote spoils only its own element.
        this.isInString = this.isEscaped = false;
        this.line++;
      } else if (this.isInString) {
        this.isInString = this.isEscaped || unit !== QUOTE;
        this.isEscaped = !this.isEscaped && unit === BACKSLASH;
      } else if (unit <= 0x20) continue;
      else if (this.depth === 0) {
        if (unit !== OPEN_ARRAY) return giveUp(this.line, 'text follows the end of the array');
        this.depth = 1;
      } else if (this.depth === 1 && (unit === COMMA || unit === CLOSE_ARRAY)) {
        if (this.startLine > 0) pieces.push({ line: this.startLine, text: this.rest + text.slice(start, at) });
        [this.rest, this.startLine] = ['', 0];
        if (unit === CLOSE_ARRAY) this.depth = 0;
      } else {
        if (this.startLine === 0) [start, this.startLine] = [at, this.line];
        if (unit === QUOTE) this.isInString = true;
        else if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) this.depth++;
        else if ((unit === CLOSE_ARRAY || unit === CLOSE_OBJECT) && this.depth > 1) this.depth--;
      }
    }
    if (this.startLine > 0) this.rest += text.slice(start);
    return this.rest.length > this.longest ? giveUp(this.startLine, tooLong(this.longest)) : pieces;
  }
}
