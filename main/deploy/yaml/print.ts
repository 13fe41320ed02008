import { Document, visit } from 'yaml';
import { escapeVariables, looksLikeVariable } from './variables.ts';

/** Reading a file takes these out, or turns them into "\n". */
// eslint-disable-next-line no-control-regex -- Control characters are what it is about.
const LOST = /[\r\0\x1a\ufeff]/;

/** YAML that deploys as exactly this, whatever its text looks like. */
export function printYaml(content: object): string {
  const document = new Document(content, { aliasDuplicateObjects: false, compat: 'yaml-1.1' });
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'string' && !survivesAsFile(node.value)) node.type = 'QUOTE_DOUBLE';
    },
  });
  const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, blockQuote: 'literal' });
  return escapeVariables(text).replaceAll('\ufeff', '\\uFEFF');
}

/** Whether text that is written to a file of its own is read back as it was. */
export function survivesAsFile(text: string): boolean {
  return !LOST.test(text) && !looksLikeVariable(text);
}
