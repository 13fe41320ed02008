// What a script says about itself in the comments before its code:
//   // input area = parent:area in m2
//   // result in m3/s

export interface InputHeader {
  /** Where it comes from unless the user says otherwise. */
  source?: string;
  /** The script expects it in this unit. */
  unit?: string;
}

export interface Header {
  inputs: Map<string, InputHeader>;
  resultUnit?: string;
}

const COMMENT = /\s*(?:\/\/([^\r\n]*)|\/\*[^]*?\*\/)/gy;
const INPUT = /^input (\p{L}[\p{L}\p{N}_]*)(?: ?= ?(.+?))?(?: in (.+))?$/u;
const RESULT = /^result in (.+)$/;
const LONGEST_LINE = 500;

/** Other comments are prose, and so is whatever follows a second `//` on a line. */
export function readHeader(source: string): Header {
  const header: Header = { inputs: new Map() };
  for (const [, comment = ''] of source.matchAll(COMMENT)) {
    const line = comment.slice(0, LONGEST_LINE).replace(/\s+/g, ' ').split(' //')[0]!.trim();
    const [, name, from, unit] = INPUT.exec(line) ?? [];
    if (name !== undefined) header.inputs.set(name, { source: from, unit });
    header.resultUnit ??= RESULT.exec(line)?.[1];
  }
  return header;
}
