import type { Hover } from '../../editor.ts';
import type { Binder, Checked } from '../check/checked.ts';
import { writtenName } from '../prelude/modules.ts';
import { parseTree } from '../syntax/parse.ts';
import { FORMS, HOST_IMPLICIT_DOCS } from './forms.ts';
import { type Mention, mentionAt } from './mentions.ts';
import { briefType, commentAbove, isProse, wordAt } from './words.ts';

const BINDER_NOTES: Record<Binder['kind'], string[]> = {
  let: [],
  input: ['An input of the script'],
  parameter: ['A parameter of the function'],
  generator: ['Each element of the array in turn'],
  pattern: ['From the pattern of this arm'],
};

/** The type and doc of the name, operator, number or keyword at `offset`. */
export function hover(checked: Checked, offset: number): Hover | undefined {
  const mention = mentionAt(checked, offset);
  if (mention) return describe(checked, mention);
  for (const [{ kind, from, to }, type] of checked.types) {
    const isLiteral = kind === 'integer' || kind === 'double' || kind === 'word' || kind === 'constant';
    if (isLiteral && from <= offset && offset <= to) {
      return { from, to, title: `${checked.source.slice(from, to)} : ${briefType(type)}`, notes: [] };
    }
  }
  return describeKeyword(checked.source, offset);
}

function describe({ source }: Checked, { subject, type, from, to }: Mention): Hover {
  const typed = (name: string): string => (type ? `${name} : ${briefType(type)}` : name);
  switch (subject.kind) {
    case 'builtin': {
      const { signature, doc, examples, scheme } = subject;
      const notes = type && scheme.variables.length > 0 ? [`Here: ${briefType(type)}`] : [];
      return { from, to, title: `${writtenName(subject)} : ${signature}`, notes, doc, examples };
    }
    case 'module':
      return { from, to, title: `module ${subject.module.name}`, notes: [], doc: subject.module.doc };
    case 'field':
      return { from, to, title: typed(subject.name), notes: ['A field of a record'] };
    case 'implicit': {
      const start = source[from - 1] === '?' ? from - 1 : from;
      return {
        from: start,
        to,
        title: typed(`?${subject.name}`),
        notes: [],
        doc: HOST_IMPLICIT_DOCS.get(subject.name),
      };
    }
    default: {
      const doc = subject.definition && commentAbove(source, subject.definition.from);
      return { from, to, title: typed(subject.name), notes: BINDER_NOTES[subject.kind], doc };
    }
  }
}

function describeKeyword(source: string, offset: number): Hover | undefined {
  const word = wordAt(source, offset);
  const form = FORMS.find(({ name }) => name === source.slice(word.from, word.to));
  if (!form || isProse(parseTree(source), word.from)) return undefined;
  return { ...word, title: form.signature, notes: [], doc: form.doc, examples: form.examples };
}
