import { code } from '../../diagnostics.ts';
import type { Field, Pattern } from '../syntax/ast.ts';
import { type Type, types } from '../types/type.ts';
import type { Inference } from './inference.ts';
import { inferConstant } from './names.ts';

/** Binds the pattern's variables. */
export function inferPattern(inference: Inference, whole: Pattern): Type {
  const seen = new Set<string>();
  const visit = (pattern: Pattern): Type => {
    switch (pattern.kind) {
      case 'wildcard':
        return types.variable();
      case 'variable':
        if (seen.has(pattern.name)) {
          inference.error(pattern, `${code(pattern.name)} appears twice in this pattern. Rename one.`);
        }
        seen.add(pattern.name);
        return inference.bind('pattern', pattern, types.variable(), whole.to).type;
      case 'integer':
        return types.int;
      case 'double':
        return types.double;
      case 'word':
        return types.word64;
      case 'text':
        return types.text;
      case 'constant':
        return inferConstant(inference, pattern);
      case 'none':
        return types.option(types.variable());
      case 'some':
        return types.option(visit(pattern.value));
      case 'tuple':
        return types.tuple(pattern.items.map(visit));
      case 'array': {
        const element = types.variable();
        for (const item of pattern.items) inference.expect(element, visit(item), item, { pattern: item });
        return types.array(element);
      }
      case 'record':
        return types.record(fieldTypes(inference, pattern.fields, visit));
    }
  };
  return visit(whole);
}

export function fieldTypes<Value>(
  inference: Inference,
  fields: Field<Value>[],
  typeOf: (value: Value) => Type,
): Map<string, Type> {
  const result = new Map<string, Type>();
  for (const { name, value } of fields) {
    if (result.has(name.name)) {
      inference.error(name, `The field ${code(name.name)} appears twice. Remove or rename one.`);
    }
    result.set(name.name, typeOf(value));
  }
  return result;
}
