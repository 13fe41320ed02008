// The Toolkit's YAML reader lets a quoted text or a list in brackets go on at any indentation, and modules rely on that.
// Ours follows the standard, so such lines are indented first. That changes neither a value nor a line's number.

import { CST, Lexer } from 'yaml';

/** Each repair reads the text again, so this bounds the time spent on a file that is past repair. */
const MOST_CHARACTERS_READ = 2_000_000;
const QUOTED = { '"': /"(?:[^"\\]|\\[^])*"/y, "'": /'(?:[^']|'')*'(?!')/y };

export function indentContinuedLines(text: string): string {
  for (let read = text.length; read < MOST_CHARACTERS_READ; read += text.length) {
    const repaired = repairFirst(text);
    if (repaired === undefined) break;
    text = repaired;
  }
  return text;
}

function repairFirst(text: string): string | undefined {
  let [offset, opened, depth, isPlain] = [0, 0, 0, false];
  const indentBeyond = (start: number): string => ' '.repeat(start - text.lastIndexOf('\n', start));
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme === CST.FLOW_END) return text.slice(0, offset) + indentBeyond(opened) + text.slice(offset);
    if (lexeme === CST.DOCUMENT || lexeme === CST.SCALAR) {
      isPlain = lexeme === CST.SCALAR;
      continue;
    }
    const first = isPlain ? '' : lexeme[0];
    if ((first === '[' || first === '{') && depth++ === 0) opened = offset;
    if (first === ']' || first === '}') depth--;
    if (first === '"' || first === "'") {
      QUOTED[first].lastIndex = offset;
      const whole = QUOTED[first].exec(text)?.[0] ?? '';
      if (whole.length > lexeme.length) {
        const indented = whole.replaceAll('\n', `\n${indentBeyond(depth > 0 ? opened : offset)}`);
        return text.slice(0, offset) + indented + text.slice(offset + whole.length);
      }
    }
    offset += lexeme.length;
    isPlain = false;
  }
  return undefined;
}
