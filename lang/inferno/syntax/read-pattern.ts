import type { Span } from '../../diagnostics.ts';
import type { Pattern } from './ast.ts';
import { child, childAfter, type Concrete, contents, type Reader } from './concrete.ts';
import { readDouble, readHex, readInteger, readText } from './literals.ts';

export function readPattern(reader: Reader, node: Concrete | undefined, parent: Span): Pattern {
  const { from, to } = node ?? parent;
  if (!node) return { kind: 'wildcard', from, to };
  const parts = contents(node);
  switch (node.name) {
    case 'Definition':
      return { kind: 'variable', ...reader.identifier(node, parent) };
    case 'None':
      return { kind: 'none', from, to };
    case 'SomePattern':
      return { kind: 'some', value: readPattern(reader, parts[1], node), from, to };
    case 'EnumConstant':
      return { kind: 'constant', ...reader.identifier(node, parent) };
    case 'QualifiedConstant': {
      checkNoSpaces(reader, node);
      const { name } = reader.identifier(parts[1], node);
      return { kind: 'constant', module: reader.identifier(parts[0], node), name, from, to };
    }
    case 'Text':
      return { kind: 'text', value: readText(reader, node), from, to };
    case 'Hex':
      return { kind: 'word', value: readHex(reader, node), from, to };
    case 'NumberPattern':
      return readNumber(reader, node);
    case 'GroupPattern':
      return readPattern(reader, parts[0], node);
    case 'TuplePattern':
      return { kind: 'tuple', items: parts.map((part) => readPattern(reader, part, node)), from, to };
    case 'ArrayPattern':
      return { kind: 'array', items: parts.map((part) => readPattern(reader, part, node)), from, to };
    case 'RecordPattern': {
      const fields = parts.map((field) => ({
        name: reader.identifier(child(field, 'FieldName'), field),
        value: readPattern(reader, childAfter(field, '='), field),
      }));
      return { kind: 'record', fields, from, to };
    }
    default:
      return { kind: 'wildcard', from, to };
  }
}

/** For `a.b` and its kin. */
export function checkNoSpaces(reader: Reader, node: Concrete): void {
  const [owner, dot, member] = node.children;
  if (!owner || !dot || !member || (owner.to === dot.from && dot.to === member.from)) return;
  reader.report(dot, { message: 'A name must follow the `.` directly, with no space on either side.' });
}

function readNumber(reader: Reader, node: Concrete): Pattern {
  const { from, to } = node;
  const negative = reader.source[from] === '-';
  const integer = child(node, 'Integer');
  if (integer) return { kind: 'integer', value: readInteger(reader, integer, negative), from, to };
  const double = child(node, 'Double');
  if (double) return { kind: 'double', value: (negative ? -1 : 1) * readDouble(reader, double), from, to };
  return { kind: 'wildcard', from, to };
}
