import { printer } from 'prettier/doc';
import type { Diagnostic } from '../../diagnostics.ts';
import { Reader } from '../syntax/concrete.ts';
import { parse, parseTree } from '../syntax/parse.ts';
import { Gaps, piecesOf } from './gaps.ts';
import { layOut } from './layout.ts';
import { realignTemplates } from './templates.ts';

export type Formatted = { text: string } | { errors: Diagnostic[] };

const PAGE = { printWidth: 100, tabWidth: 2 };

/** A comment that moves to another line can change the layout around it, so a second pass may differ from the first. */
const MOST_PASSES = 5;

/** Lays a script out afresh, with its comments, blank lines, line endings and byte order mark. Never throws. */
export function format(source: string): Formatted {
  const { diagnostics } = parse(source);
  if (diagnostics.length > 0) return { errors: diagnostics };
  const mark = source.startsWith('\ufeff') ? '\ufeff' : '';
  const original = source.slice(mark.length).replace(/\r\n?/g, '\n');

  let text = original;
  for (let pass = 0, earlier = ''; text !== earlier && pass < MOST_PASSES; pass++) {
    earlier = text;
    text = formatOnce(text);
    const fault = text === earlier ? undefined : faultIn(text, original);
    if (fault) return { errors: [{ severity: 'error', kind: 'parse', from: 0, to: 0, message: fault }] };
  }
  return { text: mark + text.replaceAll('\n', /\r\n?|\n/.exec(source)?.[0] ?? '\n') };
}

function formatOnce(source: string): string {
  const tree = parseTree(source);
  const doc = layOut(new Reader(source, tree), new Gaps(source, tree));
  return realignTemplates(source, tree, printer.printDocToString(doc, PAGE).formatted);
}

/** The result overwrites people's files, so it is checked. Indentation can also take a script past the size limit. */
function faultIn(text: string, original: string): string | undefined {
  const [error] = parse(text).diagnostics;
  if (error) return `This script is left as it is, because it would be refused once formatted: ${error.message}`;
  if (essence(text) === essence(original)) return undefined;
  return 'This script is left as it is, because formatting would change it. That is a fault in Weir.';
}

function essence(source: string): string {
  const pieces = piecesOf(parseTree(source)).map(({ from, to }) => source.slice(from, to).replace(/\s/g, ''));
  return pieces.join(' ');
}
