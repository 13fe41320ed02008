import { quoted } from '#core/text.ts';
import { refuse } from '../errors.ts';
import type { Position } from '../host.ts';
import { MAX_DEPTH, MAX_QUERY_LENGTH, TOO_DEEP } from '../limits.ts';

export interface Token extends Position {
  /** A `name` was in backticks, so it is never a keyword. */
  kind: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'end';
  /** Without quotes and escapes. */
  text: string;
  /** A word in lower case, or a symbol; otherwise empty. */
  key: string;
  start: number;
  end: number;
  /** For an opening bracket, the index of the token that closes it. */
  closer?: number;
}

const BLANK = /\s+|--[^\r\n]*/y;
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[lsydf])?(?![\p{L}\p{N}_])/iuy;
const WORD = /[\p{L}\p{N}_]+/uy;
const SYMBOL = /<=>|<>|!=|<=|>=|==|\|\||->|=>|::|[-+*/%=<>()[\],.;:&|^~!]/y;
const ESCAPES: Record<string, string> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

export function tokenize(text: string): Token[] {
  if (text.length > MAX_QUERY_LENGTH) {
    const most = MAX_QUERY_LENGTH.toLocaleString('en-US');
    refuse(`The query is longer than ${most} characters. Put its data in a RAW table.`, { line: 1, column: 1 });
  }
  const tokens: Token[] = [];
  const open: Token[] = [];
  let [offset, line, lineStart] = [0, 1, text.startsWith('\uFEFF') ? 1 : 0];
  const here = (): Position => ({ line, column: offset - lineStart + 1 });
  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    return pattern.exec(text)?.[0];
  };
  const advance = (end: number): void => {
    for (; offset < end; offset++) {
      const breaks = text[offset] === '\n' || (text[offset] === '\r' && text[offset + 1] !== '\n');
      if (breaks) [line, lineStart] = [line + 1, offset + 1];
    }
  };
  const push = (kind: Token['kind'], content: string, end = offset + content.length): Token => {
    const key = kind === 'word' || kind === 'symbol' ? content.toLowerCase() : '';
    const token = { kind, text: content, key, start: offset, end, ...here() };
    tokens.push(token);
    advance(end);
    return token;
  };

  while (offset < text.length) {
    const char = text[offset]!;
    const previous = tokens.at(-1);
    const followsName = previous?.end === offset && (previous.kind === 'word' || previous.kind === 'name');
    let found: string | undefined;
    if ((found = match(BLANK))) advance(offset + found.length);
    else if (text.startsWith('/*', offset)) advance(endOfComment(text, offset, here()));
    else if (char === '`') push('name', ...readQuoted(text, offset, false, here()));
    else if (char === "'" || char === '"') push('string', ...readQuoted(text, offset, true, here()));
    else if (match(/r['"]/iy)) push('string', ...readQuoted(text, offset + 1, false, here()));
    else if (!followsName && (found = match(NUMBER))) push('number', found);
    else if ((found = match(WORD))) push('word', found);
    else if ((found = match(SYMBOL))) {
      const token = push('symbol', found);
      if (found === '(' && open.push(token) > MAX_DEPTH) refuse(TOO_DEEP, token);
      if (found === ')' && open.length > 0) open.pop()!.closer = tokens.length - 1;
    } else if (match(/\{\{|\$\{/y)) refuse('This variable has no value. Give it one when deploying.', here());
    else refuse(`${quoted(String.fromCodePoint(text.codePointAt(offset)!))} has no meaning here.`, here());
  }
  push('end', '');
  return tokens;
}

/** Comments nest. */
function endOfComment(text: string, start: number, at: Position): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return refuse('This comment is never closed. Add */ at its end.', at);
}

function readQuoted(text: string, start: number, hasEscapes: boolean, at: Position): [content: string, end: number] {
  const quote = text[start]!;
  let content = '';
  for (let offset = start + 1; offset < text.length; offset++) {
    const char = text[offset]!;
    if (char === quote && text[offset + 1] !== quote) return [content, offset + 1];
    if (char === quote) content += text[++offset]!;
    else if (char === '\\' && hasEscapes) {
      const code = /^(?:u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2})/;
      const escape = code.exec(text.slice(offset + 1, offset + 10))?.[0] ?? text.charAt(offset + 1);
      if (escape.length <= 1) content += ESCAPES[escape] ?? escape;
      else content += String.fromCodePoint(/^u/i.test(escape) ? parseInt(escape.slice(1), 16) : parseInt(escape, 8));
      offset += escape.length;
    } else content += char;
  }
  return refuse(`This ${quote === '`' ? 'name' : 'text'} is never closed. Add ${quote} at its end.`, at);
}
