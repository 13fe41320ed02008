import type { Span } from '../../diagnostics.ts';
import { SOURCE_LIMITS } from '../limits.ts';
import type { Arm, Binding, Expr, Field, Identifier, NameExpr } from './ast.ts';
import { child, childAfter, childrenNamed, type Concrete, contents, type Reader, TooDeep } from './concrete.ts';
import { readDouble, readHex, readInteger, readText, templateTextReader } from './literals.ts';
import { applyPrecedence } from './operators.ts';
import { checkNoSpaces, readPattern } from './read-pattern.ts';
import { readScheme } from './read-type.ts';

/** Any part of `node` may be missing, after error recovery. */
export function readExpr(reader: Reader, node: Concrete | undefined, parent: Span): Expr {
  if (!node) return { kind: 'missing', from: parent.to, to: parent.to };
  const { from, to } = node;
  const read = (part: Concrete | undefined): Expr => readExpr(reader, part, node);
  switch (node.name) {
    case 'Integer':
      return { kind: 'integer', value: readInteger(reader, node), from, to };
    case 'Double':
      return { kind: 'double', value: readDouble(reader, node), from, to };
    case 'Hex':
      return { kind: 'word', value: readHex(reader, node), from, to };
    case 'Text':
      return { kind: 'text', value: readText(reader, node), from, to };
    case 'Template': {
      const readStretch = templateTextReader(reader, from);
      const parts = contents(node).flatMap<string | Expr>((part) => {
        if (part.name === 'TemplateText') return readStretch(part);
        return part.name === 'Interpolation' ? readExpr(reader, contents(part)[1], part) : [];
      });
      return { kind: 'template', parts, from, to };
    }
    case 'VariableName':
      return { kind: 'name', name: reader.identifier(node, parent).name, from, to };
    case 'OperatorFunction':
      return { kind: 'name', ...operatorFunction(reader, node) };
    case 'Member':
      return readMember(reader, node);
    case 'EnumConstant':
      return { kind: 'constant', ...reader.identifier(node, parent) };
    case 'ImplicitName':
      return { kind: 'implicit', ...reader.identifier(node, parent) };
    case 'None':
      return { kind: 'none', from, to };
    case 'SomeExpression':
      return { kind: 'some', value: read(node.children[1]), from, to };
    case 'Group':
      return { kind: 'group', inner: read(contents(node)[0]), from, to };
    case 'Tuple':
      return { kind: 'tuple', items: contents(node).map(read), from, to };
    case 'Array':
      return { kind: 'array', items: contents(node).map(read), from, to };
    case 'Record':
      return { kind: 'record', fields: contents(node).map((field) => readField(reader, field, '=')), from, to };
    case 'Comprehension': {
      const generators = childrenNamed(node, 'Generator').map((part) => readField(reader, part, 'LeftArrow'));
      if (generators.length > SOURCE_LIMITS.nesting) throw new TooDeep(from);
      const test = child(node, 'Condition');
      const condition = test && readExpr(reader, test.children[1], test);
      return { kind: 'comprehension', body: read(node.children[1]), generators, condition, from, to };
    }
    case 'Lambda': {
      const isParameter = ({ name }: Concrete): boolean => name === 'Definition' || name === 'Wildcard';
      const parameters = node.children.filter(isParameter).map((part) => reader.identifier(part, node));
      if (parameters.length > SOURCE_LIMITS.nesting) throw new TooDeep(from);
      return { kind: 'lambda', parameters, body: read(contents(node).find((part) => !isParameter(part))), from, to };
    }
    case 'Application':
      return { kind: 'apply', callee: read(node.children[0]), args: node.children.slice(1).map(read), from, to };
    case 'Prefixed': {
      const sign = node.children[0] ?? node;
      const operator: NameExpr = { kind: 'name', name: `prefix ${reader.text(sign)}`, from, to: sign.to };
      return { kind: 'prefix', operator, operand: read(node.children[1]), from, to };
    }
    case 'Operation':
      return readOperation(reader, node);
    case 'If': {
      const branches = childrenNamed(node, 'Branch').map((branch) => ({
        condition: readExpr(reader, childAfter(branch, 'if'), branch),
        value: readExpr(reader, childAfter(branch, 'then'), branch),
      }));
      return { kind: 'if', branches, otherwise: read(node.children[branches.length]), from, to };
    }
    case 'Match': {
      const arms = contents(child(node, 'Arms') ?? { ...node, children: [] }).map((arm) => readArm(reader, arm));
      return { kind: 'match', subject: read(node.children[1]), arms, from, to };
    }
    case 'Block': {
      const bindings = node.children.flatMap((part) => readBinding(reader, part) ?? []);
      return { kind: 'block', bindings, body: read(node.children[bindings.length]), from, to };
    }
    default:
      return { kind: 'missing', from, to: from };
  }
}

function readField(reader: Reader, node: Concrete, separator: string): Field<Expr> {
  return {
    name: reader.identifier(node.children[0], node),
    value: readExpr(reader, childAfter(node, separator), node),
  };
}

function readArm(reader: Reader, node: Concrete): Arm {
  const [pattern, body] = contents(node);
  return {
    pattern: readPattern(reader, pattern, node),
    body: readExpr(reader, body, node),
    from: node.from,
    to: node.to,
  };
}

function operatorFunction(reader: Reader, node: Concrete): Identifier {
  return { name: reader.text(child(node, 'Operator') ?? node), from: node.from, to: node.to };
}

function memberName(reader: Reader, node: Concrete | undefined, parent: Span): Identifier {
  return node?.name === 'OperatorFunction' ? operatorFunction(reader, node) : reader.identifier(node, parent);
}

function readMember(reader: Reader, node: Concrete): Expr {
  const { from, to } = node;
  checkNoSpaces(reader, node);
  const [first, second] = contents(node);
  const owner = reader.identifier(first, node);
  const member = memberName(reader, second, node);
  if (second?.name === 'EnumConstant') return { kind: 'constant', module: owner, name: member.name, from, to };
  return { kind: 'member', owner: { kind: 'name', ...owner }, member, from, to };
}

function readOperation(reader: Reader, node: Concrete): Expr {
  const operands: Expr[] = [];
  const operators: NameExpr[] = [];
  for (const part of node.children) {
    const expectsOperand = operands.length === operators.length;
    if (part.name === 'Operator') {
      if (expectsOperand) operands.push({ kind: 'missing', from: part.from, to: part.from });
      operators.push({ kind: 'name', name: reader.text(part), from: part.from, to: part.to });
    } else if (expectsOperand) {
      operands.push(readExpr(reader, part, node));
    }
  }
  if (operands.length === operators.length) operands.push(readExpr(reader, undefined, node));
  return applyPrecedence(reader, operands, operators);
}

function readBinding(reader: Reader, node: Concrete): Binding | undefined {
  const { from, to } = node;
  const name = (kind: string): Identifier => reader.identifier(child(node, kind), node);
  const after = (token: string): Expr => readExpr(reader, childAfter(node, token), node);
  switch (node.name) {
    case 'Let': {
      const scheme = child(node, 'Scheme');
      const annotation = scheme && readScheme(reader, scheme, true);
      return { kind: 'let', name: name('Definition'), annotation, value: after('='), from, to };
    }
    case 'LetImplicit':
      return { kind: 'implicit', name: name('ImplicitName'), value: after('='), from, to };
    case 'LetModule':
      return { kind: 'alias', name: name('ModuleName'), module: reader.identifier(contents(node)[1], node), from, to };
    case 'Assert':
      return { kind: 'assert', condition: after('assert'), from, to };
    case 'Open': {
      const list = child(node, 'Imports');
      const imports = (list && contents(list))?.map((item) =>
        item.name === 'EnumImport'
          ? { ...reader.identifier(child(item, 'TypeName'), item), isEnum: true }
          : memberName(reader, item, node),
      );
      return { kind: 'open', module: name('ModuleName'), imports, from, to };
    }
    default:
      return undefined;
  }
}
