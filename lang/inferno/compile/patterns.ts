import { wrapInt } from '../runtime/int.ts';
import { contentOf } from '../runtime/values.ts';
import { type Identifier, inFieldOrder, type Pattern } from '../syntax/ast.ts';
import type { Type } from '../types/type.ts';
import { sortedFields } from '../types/type.ts';
import type { Output } from './output.ts';

export function intLiteral(value: bigint): string {
  const int = wrapInt(value);
  return typeof int === 'bigint' ? `${int}n` : String(int);
}

/** Writes tests that run the statement `otherwise` unless `subject` fits, and binds the pattern's variables. */
export function compilePattern(
  output: Output,
  whole: { pattern: Pattern; subject: string; type: Type },
  otherwise: string,
  bind: (name: Identifier, variable: string) => void,
): void {
  const require = (test: string): void => output.line(`if (!(${test})) ${otherwise};`);
  const visitParts = (patterns: Pattern[], subject: string, typeAt: (index: number) => Type): void => {
    for (const [index, part] of patterns.entries()) {
      if (part.kind !== 'wildcard') visit(part, output.define(`${subject}[${index}]`), typeAt(index));
    }
  };

  const visit = (pattern: Pattern, subject: string, type: Type): void => {
    if (pattern.kind === 'variable') bind(pattern, subject);
    else if (pattern.kind === 'integer') require(`${subject} === ${intLiteral(pattern.value)}`);
    else if (pattern.kind === 'double') require(`${subject} === ${pattern.value}`);
    else if (pattern.kind === 'word') require(`${subject} === ${pattern.value}n`);
    else if (pattern.kind === 'text') require(`${subject} === ${output.constant(pattern.value)}`);
    else if (pattern.kind === 'constant') require(`${subject} === ${pattern.name === 'true'}`);
    else if (pattern.kind === 'none') require(`!(${output.partsOf(subject).isSome})`);
    else if (pattern.kind === 'some' && type.kind === 'option') {
      const parts = output.partsOf(subject);
      require(parts.isSome);
      const content =
        type.element.kind === 'option' ? output.define(`${output.callable(contentOf)}(${subject})`) : parts.content;
      visit(pattern.value, content, type.element);
    } else if (pattern.kind === 'array' && type.kind === 'array') {
      require(`${subject}.length === ${pattern.items.length}`);
      visitParts(pattern.items, subject, () => type.element);
    } else if (pattern.kind === 'tuple' && type.kind === 'tuple') {
      visitParts(pattern.items, subject, (index) => type.items[index]!);
    } else if (pattern.kind === 'record' && type.kind === 'record') {
      const fields = sortedFields(type);
      visitParts(
        inFieldOrder(pattern.fields).map(({ value }) => value),
        subject,
        (index) => fields[index]![1],
      );
    }
  };
  visit(whole.pattern, whole.subject, whole.type);
}
