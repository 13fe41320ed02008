import { builders, type builders as Builders } from 'prettier/doc';
import type { Concrete, Reader } from '../syntax/concrete.ts';
import { FIXITIES } from '../syntax/operators.ts';
import { type Gaps, verbatim } from './gaps.ts';

type Doc = Builders.Doc;
type Branch = [ifWord: Concrete, condition: Concrete, thenWord: Concrete, value: Concrete, elseWord: Concrete];

const { fill, group, hardline, indent, indentIfBreak, join, line, softline } = builders;

/** These open on the line of what precedes them, and break inside their own brackets. */
const BRACKETED = new Set(['Record', 'Array', 'Comprehension', 'Tuple']);
/** An array of plain numbers fills its lines. */
const NUMBERS = /^[\d\s.,eE+-]+$/;

/** The whole script, which has no syntax errors, as a document for the printer. */
export function layOut(reader: Reader, gaps: Gaps): Doc {
  const layout = new Layout(reader, gaps);
  return [layout.print(reader.root.children[0]!), gaps.beforeClosing(reader.source.length), hardline];
}

class Layout {
  constructor(
    private readonly reader: Reader,
    private readonly gaps: Gaps,
  ) {}

  print(node: Concrete): Doc {
    return this.withComments(node, () => this.inside(node));
  }

  private withComments({ from, to }: Concrete, inside: () => Doc): Doc {
    const [before, after] = [this.gaps.before(from), this.gaps.after(to)];
    return [before, inside(), after];
  }

  private all(nodes: Concrete[], separator: Doc = ' '): Doc {
    return join(
      separator,
      nodes.map((node) => this.print(node)),
    );
  }

  private inside(node: Concrete): Doc {
    const parts = node.children;
    if (parts.length === 0 || node.name === 'Template') return verbatim(this.reader.text(node));
    const last = parts.at(-1)!;
    const butLast = parts.slice(0, -1);
    switch (node.name) {
      case 'Block':
        return group(this.rows(parts, ''), {
          shouldBreak: node === this.reader.root.children[0] || this.wasBroken(parts),
        });
      case 'Let':
      case 'LetImplicit':
        return this.binding(parts);
      case 'Assert':
        return [this.print(parts[0]!), ' ', indent(this.print(parts[1]!)), ' ', this.print(last)];
      case 'If':
        return this.conditional(parts);
      case 'Lambda':
        return [this.all(butLast), ' ->', this.body(last)];
      case 'Arm':
        return ['| ', indent([this.all(butLast), ' ->', this.body(last)])];
      case 'Field':
        return [this.all(butLast), this.body(last)];
      case 'Match':
        return [this.print(parts[0]!), ' ', indent(this.print(parts[1]!)), ' ', this.all(parts.slice(2))];
      case 'Arms':
        return this.list(parts, '|', line);
      case 'Application':
        return this.application(parts);
      case 'Operation':
        return this.operation(parts, false);
      case 'Prefixed':
        // Without the space, `! ?flag` would read as the operator `!?`.
        return this.all(parts, this.reader.text(parts[0]!) === '!' && this.reader.source[last.from] === '?' ? ' ' : '');
      case 'Group':
        return /^(Lambda|Match)$/.test(parts[1]!.name) ? this.all(parts, '') : this.list(parts, ',');
      case 'Comprehension':
        return this.comprehension(parts);
      case 'Record':
      case 'RecordPattern':
      case 'RecordType':
        return this.list(parts, ';');
      case 'Array':
      case 'ArrayPattern':
      case 'Tuple':
      case 'TuplePattern':
      case 'TupleType':
      case 'Imports':
        return this.list(parts, ',');
      case 'EnumType':
        return [this.print(parts[0]!), this.list(parts.slice(1), ',')];
      case 'Context':
        return [this.list(butLast, ','), ' ', this.print(last)];
      case 'Forall':
        return [this.all(butLast), this.print(last)];
      case 'FieldType':
        return [this.all(butLast, ''), ' ', this.print(last)];
      case 'Member':
      case 'OperatorFunction':
      case 'QualifiedConstant':
      case 'NumberPattern':
      case 'GroupPattern':
      case 'GroupType':
        return this.all(parts, '');
      default:
        return this.all(parts);
    }
  }

  /** What follows `=`, `->`, `then` or `else`: on that line if it fits or has brackets, and otherwise indented below. */
  private body(node: Concrete): Doc {
    return this.hangs(node) ? [' ', this.print(node)] : group(indent([line, this.print(node)]));
  }

  private hangs(node: Concrete): boolean {
    const [, second] = node.children;
    const isBracketed = BRACKETED.has(node.name) || (node.name === 'SomeExpression' && BRACKETED.has(second!.name));
    return (isBracketed || node.name === 'Lambda') && !this.gaps.hasCommentLineBefore(node.from);
  }

  /** An `in` that would follow the body of inner bindings gets its own line, which shows where they end. */
  private binding(parts: Concrete[]): Doc {
    const value = parts.at(-2)!;
    let end = value;
    while (end.name === 'Lambda') end = end.children.at(-1)!;
    const head = this.all(parts.slice(0, -2));
    if (end.name === 'Block') return group([head, this.body(value), line, this.print(parts.at(-1)!)]);
    return [head, this.body(value), ' ', this.print(parts.at(-1)!)];
  }

  /** In a chain each `then` stays with its `if`. A lone one may start a line, as the `else` does. */
  private conditional(parts: Concrete[]): Doc {
    const branches = parts.slice(0, -1);
    const isChain = branches.length > 1;
    const [, , firstThen, , firstElse] = branches[0]!.children as Branch;
    const breaksThen = this.gaps.hasLineBreakBefore(firstThen.from);
    const breaksElse = this.gaps.hasLineBreakBefore(firstElse.from);
    const beforeThen = isChain || (breaksElse && !breaksThen) ? ' ' : line;
    const docs = branches.map((branch) =>
      this.withComments(branch, () => {
        const [ifWord, condition, thenWord, value, elseWord] = branch.children as Branch;
        const test = [this.print(ifWord), ' ', indent(this.print(condition))];
        return [test, beforeThen, this.print(thenWord), this.body(value), line, this.print(elseWord)];
      }),
    );
    return group([join(' ', docs), this.body(parts.at(-1)!)], { shouldBreak: isChain || breaksThen || breaksElse });
  }

  /** All on one line, or one argument to a line. A last argument with brackets or a body may break by itself. */
  private application([callee, ...args]: Concrete[]): Doc {
    const last = args.at(-1)!;
    const unwrapped = last.name === 'Group' ? last.children[1]! : last;
    const head = this.print(callee!);
    if (!this.hangs(unwrapped)) return group([head, indent(args.map((arg) => [line, this.print(arg)]))]);
    const groupId = Symbol('arguments');
    const others = args.slice(0, -1).map((arg) => [line, this.print(arg)]);
    return [group([head, indent([others, line])], { id: groupId }), indentIfBreak(this.print(last), { groupId })];
  }

  /** `parts` are operands and operators in turn. Lines break before the loosest operators first. */
  private operation(parts: Concrete[], isInner: boolean): Doc {
    if (parts.length === 1) return this.print(parts[0]!);
    const [before, after] = [this.gaps.before(parts[0]!.from), this.gaps.after(parts.at(-1)!.to)];
    const levels = parts.map((part, index) =>
      index % 2 === 1 ? FIXITIES.get(this.reader.text(part))!.level : Infinity,
    );
    const loosest = levels.reduce((a, b) => Math.min(a, b));
    const cuts = levels.flatMap((level, index) => (level === loosest ? index : []));
    const first = this.operation(parts.slice(0, cuts[0]), true);
    const rest = cuts.map((cut, index) => {
      return [line, this.print(parts[cut]!), ' ', this.operation(parts.slice(cut + 1, cuts[index + 1]), true)];
    });
    const shouldBreak = cuts.every((cut) => this.wasBroken(parts.slice(cut - 1, cut + 2)));
    return [before, group([first, isInner ? indent(rest) : rest], { shouldBreak }), after];
  }

  private comprehension(parts: Concrete[]): Doc {
    const [, value, bar, ...clauses] = parts.slice(0, -1).filter(({ name }) => name !== ',');
    return this.bracketed(parts, softline, () => {
      return [this.print(value!), line, this.print(bar!), ' ', indent(group(this.all(clauses, [',', line])))];
    });
  }

  private list(parts: Concrete[], separator: ',' | ';' | '|', padding: Doc = softline): Doc {
    const items = parts.slice(1, -1).filter(({ name }) => name !== separator);
    const [opening, closing] = [parts[0]!, parts.at(-1)!];
    const isNumbers = opening.name === '[' && NUMBERS.test(this.reader.source.slice(opening.to, closing.from));
    if (!isNumbers || items.length < 2) {
      return this.bracketed(parts, items.length > 0 ? padding : '', () =>
        this.rows(items, separator === '|' ? '' : separator),
      );
    }
    const cells = items.map((item, index) => [this.print(item), index < items.length - 1 ? ',' : '']);
    return this.bracketed(parts, padding, () => fill(join(line, cells)));
  }

  /** Brackets whose content the writer began on a new line stay open. */
  private bracketed(parts: Concrete[], padding: Doc, content: () => Doc): Doc {
    const [opening, closing] = [parts[0]!, parts.at(-1)!];
    const first = parts.find((part) => part !== opening && part.name !== '|')!;
    const shouldBreak = first !== closing && this.gaps.hasLineBreakBefore(first.from);
    const inner = [this.print(opening), indent([padding, content(), this.gaps.beforeClosing(closing.from)])];
    return group([inner, padding || softline, this.print(closing)], { shouldBreak });
  }

  /** One to a line if their group breaks, with the writer's blank lines. */
  private rows(nodes: Concrete[], separator: string): Doc {
    return nodes.map((node, index) => {
      if (index === 0) return this.print(node);
      return [separator, line, this.gaps.hasBlankLineBefore(node.from) ? hardline : '', this.print(node)];
    });
  }

  private wasBroken(nodes: Concrete[]): boolean {
    return nodes.slice(1).some(({ from }) => this.gaps.hasLineBreakBefore(from));
  }
}
