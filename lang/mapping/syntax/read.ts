import type { SyntaxNode, Tree } from '@lezer/common';
import { didYouMean } from '#core/text.ts';
import { code, type Span } from '../../diagnostics.ts';
import { Fault, LIMITS } from '../limits.ts';
import { float, integerFromDigits } from '../values/numbers.ts';
import type { Argument, Body, Entry, Expr, Name, Selector, Spread, Step } from './ast.ts';
import { type Located, spanIn, templateParts, unquote } from './literals.ts';
import { type Row, withPrecedence } from './precedence.ts';
import { tooDeep } from './syntax-errors.ts';

export const TYPE_WORDS = ['null', 'bool', 'int', 'float', 'number', 'string', 'array', 'object'];

/** Parts of another construct, which add no level of their own. */
const FLAT = new Set(['Operation', 'Prefixed']);

/** The children that are neither punctuation, comments, errors nor words that only give structure. */
function partsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  const parts = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (/^(?:[A-Z]|true|false|null)/.test(child.name) && !child.name.endsWith('Comment')) parts.push(child);
  }
  return parts;
}

/** From Lezer's tree to the syntax tree. */
export class TreeReader {
  private depth = 0;

  constructor(
    private readonly source: Located,
    private readonly readHole: (hole: Located, depth: number) => Body,
  ) {}

  mapping(tree: Tree, depth: number): Body {
    this.depth = depth;
    const last = tree.resolveInner(tree.length, -1);
    if (last.name === 'BlockComment' && !/..\*\/$/s.test(this.text(last))) {
      throw new Fault(
        'This comment is never closed. End it with `*/`.',
        this.span({ from: last.from, to: last.from + 2 }),
      );
    }
    return this.body(partsOf(tree.topNode), tree.topNode);
  }

  private body(parts: SyntaxNode[], parent: SyntaxNode): Body {
    const definitions = parts
      .filter(({ name }) => name === 'Definition')
      .map((node) => {
        const [name, value] = partsOf(node);
        return { name: this.name(name, node), value: this.argument(value, node) };
      });
    const result = parts.find(({ name }) => name !== 'Definition');
    return { definitions, result: this.expr(result, parent) };
  }

  private argument(node: SyntaxNode | undefined, parent: SyntaxNode): Argument {
    if (node?.name !== 'Lambda') return this.expr(node, parent);
    const [head, ...rest] = partsOf(node);
    const parameters = (head?.name === 'Parameters' ? partsOf(head) : [head]).map((each) => this.name(each, node));
    return { kind: 'lambda', parameters, ...this.body(rest, node), ...this.span(node) };
  }

  private expr(node: SyntaxNode | undefined, parent: SyntaxNode): Expr {
    if (!node) return { kind: 'literal', value: null, ...this.span({ from: parent.to, to: parent.to }) };
    const levels = FLAT.has(node.name) ? 0 : 1;
    // A level can take two, as in `f(x => [`.
    if ((this.depth += levels) > 2 * LIMITS.nesting) throw tooDeep(this.span(node));
    const expr = this.construct(node, partsOf(node), this.span(node));
    this.depth -= levels;
    return expr;
  }

  private construct(node: SyntaxNode, parts: SyntaxNode[], span: Span): Expr {
    const [first, ...rest] = parts;
    switch (node.name) {
      case 'Integer':
      case 'Float':
        return { kind: 'literal', value: this.number(node), ...span };
      case 'String':
        return { kind: 'literal', value: unquote(this.source, node).text, ...span };
      case 'true':
      case 'false':
        return { kind: 'literal', value: node.name === 'true', ...span };
      case 'Template':
        return { kind: 'template', parts: this.template(node), ...span };
      case 'Variable':
        return { kind: 'variable', ...this.name(node, node) };
      case 'Group':
        return this.expr(first, node);
      case 'Call':
        return { kind: 'call', callee: this.name(first, node), args: this.arguments(rest[0]), ...span };
      case 'IfCall': {
        const callee = { name: 'if', ...this.span({ from: node.from, to: node.from + 2 }) };
        return { kind: 'call', callee, args: this.arguments(node), ...span };
      }
      case 'Conditional':
        return this.conditional(node, parts);
      case 'Array':
        return { kind: 'array', elements: parts.map((part) => this.spread(part) ?? this.expr(part, node)), ...span };
      case 'Object':
        return { kind: 'object', entries: parts.map((part) => this.spread(part) ?? this.entry(part)), ...span };
      case 'Prefixed': {
        const operators = parts.filter(({ name }) => name === 'PrefixOperator').map((part) => this.name(part, node));
        return {
          kind: 'prefixed',
          operand: this.expr(parts[operators.length], node),
          operators: operators.reverse(),
          ...span,
        };
      }
      case 'Operation':
        return withPrecedence(this.row(node, parts));
      case 'Chain':
        return this.chain(this.expr(first, node), rest, span.from);
      default:
        return { kind: 'literal', value: null, ...span };
    }
  }

  private number(node: SyntaxNode): ReturnType<typeof float> | bigint {
    const text = this.text(node);
    if (node.name === 'Float' && Number.isFinite(Number(text))) return float(Number(text));
    const integer = node.name === 'Integer' ? integerFromDigits(text) : undefined;
    if (integer !== undefined) return integer;
    const type = node.name === 'Float' ? 'a float' : 'an int. Add `.0` to make it a float';
    throw new Fault(`This number is too large for ${type}.`, this.span(node));
  }

  private template(node: SyntaxNode): Expr[] {
    return templateParts(unquote(this.source, { from: node.from + 1, to: node.to })).map((part) => {
      if (typeof part === 'string') return { kind: 'literal', value: part, ...this.span(node) };
      const { definitions, result } = this.readHole(part, this.depth);
      if (definitions[0]) throw new Fault('A hole holds one expression. Define names at the top.', definitions[0].name);
      return result;
    });
  }

  private conditional(node: SyntaxNode, parts: SyntaxNode[]): Expr {
    const inside = (block: SyntaxNode | undefined): Expr => this.expr(partsOf(block)[0], node);
    const branches = [];
    let at = 0;
    for (; at < parts.length && parts[at]!.name !== 'Block'; at += 2) {
      branches.push({ condition: this.expr(parts[at], node), result: inside(parts[at + 1]) });
    }
    return { kind: 'conditional', branches, otherwise: parts[at] && inside(parts[at]), ...this.span(node) };
  }

  private row(node: SyntaxNode, parts: SyntaxNode[]): Row {
    const steps: Step[] = [];
    for (const [at, part] of parts.entries()) {
      if (part.name === 'TypeTest') steps.push(this.typeTest(part));
      if (part.name !== 'Operator') continue;
      steps.push({ operator: this.text(part), right: this.expr(parts[at + 1], node), ...this.span(part) });
    }
    return { first: this.expr(parts[0], node), steps };
  }

  private typeTest(node: SyntaxNode): Step {
    const name = node.getChild('TypeName') ?? node;
    const type = name.getChild('String') ? unquote(this.source, name).text : this.text(name);
    if (!TYPE_WORDS.includes(type)) {
      const advice = didYouMean(type, TYPE_WORDS) || ` The types are ${TYPE_WORDS.join(', ')}.`;
      throw new Fault(`${code(type)} is no type.${advice}`, this.span(name));
    }
    return { operator: node.getChild('not') ? 'is not' : 'is', type, ...this.span(node) };
  }

  private chain(start: Expr, links: SyntaxNode[], from: number): Expr {
    let expr = start;
    let selectors: Selector[] | undefined;
    for (const link of links) {
      const [first, second] = partsOf(link);
      const { to } = this.span(link);
      if (link.name === 'Method') {
        expr = { kind: 'call', callee: this.name(first, link), args: [expr, ...this.arguments(second)], from, to };
        selectors = undefined;
        continue;
      }
      if (!selectors) expr = { kind: 'selection', receiver: expr, selectors: (selectors = []), from, to };
      expr.to = to;
      if (link.name === 'Index') selectors.push({ index: this.expr(first, link), ...this.span(link) });
      else {
        const { name, ...span } = this.name(first, link);
        selectors.push({ key: name, ...span });
      }
    }
    return expr;
  }

  private arguments(list: SyntaxNode | undefined): Argument[] {
    return partsOf(list).map((part) => this.argument(part, list!));
  }

  private spread(node: SyntaxNode): Spread | undefined {
    if (node.name !== 'Spread') return undefined;
    return { kind: 'spread', source: this.expr(partsOf(node)[0], node), ...this.span(node) };
  }

  private entry(node: SyntaxNode): Entry {
    const [key, value] = partsOf(node);
    return { kind: 'entry', key: this.expr(key, node), value: this.expr(value, node) };
  }

  private name(node: SyntaxNode | undefined, parent: SyntaxNode): Name {
    if (!node) return { name: '', ...this.span({ from: parent.to, to: parent.to }) };
    const text = this.text(node);
    return { name: text.startsWith('`') ? unquote(this.source, node).text : text, ...this.span(node) };
  }

  private text({ from, to }: Span): string {
    return this.source.text.slice(from, to);
  }

  private span(span: Span): Span {
    return spanIn(this.source, span);
  }
}
