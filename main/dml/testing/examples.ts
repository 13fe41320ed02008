import { readFileSync } from 'node:fs';
import { sharedPath } from '#testing/shared.ts';

/** The DML in the reference document on reusing types. Each example follows its file's name. */
export function dmlExamples() {
  const text = readFileSync(sharedPath('reference/dml-type-reuse.txt'), 'utf8');
  return Array.from(text.matchAll(/\.graphql\n((?:(?:type|interface) [^}]+\}\s*)+)/g), ([, dml]) => dml);
}
