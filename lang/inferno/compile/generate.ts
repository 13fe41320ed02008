import type { Binder, Checked } from '../check/checked.ts';
import type { Builtin } from '../prelude/builtin.ts';
import { BYTES, listBytes } from '../runtime/meter.ts';
import { some } from '../runtime/values.ts';
import {
  type Binding,
  type Expr,
  type ExprOf,
  type Identifier,
  inFieldOrder,
  leftSpine,
  withoutBrackets,
} from '../syntax/ast.ts';
import { baseName, type RecordType, sortedFields, type Type, types } from '../types/type.ts';
import { type Flow, Fusion } from './fusion.ts';
import { LookUps } from './look-ups.ts';
import { isSource, type LoopHost, LoopWriter } from './loops.ts';
import { Output } from './output.ts';
import { compilePattern, intLiteral } from './patterns.ts';
import { lambdaOf, stepOf } from './steps.ts';
import { failAssertion, failUnbound, interpolate } from './support.ts';

/** In characters of the script: the largest function that is written out where a loop calls it, and all such together. */
const INLINED = { each: 1000, all: 20_000 };

export interface GenerateOptions {
  asserts: boolean;
  /** Steps over arrays share loops. The value is the same, but of several errors another may come first. */
  fuse?: boolean;
  /** Called with the binding's number in `traced` and its value, each time a `let` is evaluated. */
  onLet?: (index: number, value: never) => void;
}

/**
 * Turns a typed tree into JavaScript statements. Each method writes the statements that evaluate an expression, in
 * order, and gives a variable or literal that holds its value.
 */
export class Generator implements LoopHost {
  readonly output = new Output();
  readonly traced: { name: string; definition: Identifier; type: Type }[] = [];
  /** By the name where it is bound, or the name of an input. */
  private readonly variables = new Map<Identifier | string, string>();
  private readonly implicitSlots = new Map<string, number>();
  private readonly fieldPositions = new Map<Type, Map<string, number>>();
  private readonly fusion: Fusion | undefined;
  /** The variables of the steps that an earlier loop has worked out. */
  private readonly done = new Map<Expr, string>();
  /** Of the outermost fused loop around this place, within the same function. */
  lookUps: LookUps | undefined;
  private inlined = 0;

  constructor(
    readonly checked: Checked,
    private readonly options: GenerateOptions,
  ) {
    const { output } = this;
    this.fusion = options.fuse ? new Fusion(checked) : undefined;
    checked.inputs.forEach(({ name }, index) => this.variables.set(name, output.define(`inputs[${index}]`)));
    output.metered(checked.ast, () => output.line(`return ${this.value(checked.ast)};`));
  }

  value(expr: Expr): string {
    const { output } = this;
    if (this.done.has(expr)) return this.done.get(expr)!;
    const flow = this.fusedFlow(expr);
    if (flow) return this.loop(flow, expr);
    switch (expr.kind) {
      case 'integer':
        return baseName(this.typeOf(expr)) === 'int' ? intLiteral(expr.value) : String(Number(expr.value));
      case 'double':
        return String(expr.value);
      case 'word':
        return `${expr.value}n`;
      case 'text':
        return output.constant(expr.value);
      case 'constant':
        return String(expr.name === 'true');
      case 'none':
        return 'null';
      case 'template':
        return this.template(expr);
      case 'name':
        return this.call(expr, [], expr);
      case 'member':
        return this.checked.targets.has(expr) ? this.call(expr, [], expr) : this.field(expr);
      case 'implicit':
        return this.implicit(expr);
      case 'some': {
        const content = this.value(expr.value);
        const mayBeNone = ['option', 'variable'].includes(this.typeOf(expr.value).kind);
        return mayBeNone ? output.define(`${output.callable(some)}(${content})`, BYTES.element) : content;
      }
      case 'group':
        return this.value(expr.inner);
      case 'tuple':
      case 'array':
        return this.list(expr.items.map((item) => this.value(item)));
      case 'record': {
        const fields = expr.fields.map(({ name, value }) => ({ name, variable: this.value(value) }));
        return this.list(inFieldOrder(fields).map(({ variable }) => variable));
      }
      case 'comprehension': {
        const step = stepOf(expr, this.checked)!;
        const readers = [{ step, flow: { expr, isKept: true, readers: [] } }];
        return this.loop({ expr: step.input, isKept: false, readers }, expr);
      }
      case 'lambda':
        return this.closure(expr, expr.parameters.length, (args) => this.bodyOf(expr, args));
      case 'apply':
        return this.call(
          expr.callee,
          expr.args.map((argument) => () => this.value(argument)),
          expr,
        );
      case 'prefix':
        return this.call(expr.operator, [() => this.value(expr.operand)], expr);
      case 'binary':
        return this.operations(expr);
      case 'if':
        return this.choice(expr);
      case 'match':
        return this.match(expr);
      case 'block':
        return this.block(expr);
      case 'missing':
        throw new Error('A script with syntax errors reached the compiler.');
    }
  }

  bind(name: Identifier, variable: string): void {
    this.variables.set(name, variable);
  }

  callee(expr: Expr, arity: number): (args: string[]) => string {
    const lambda = this.inlinable(withoutBrackets(expr), arity);
    if (lambda) return (args) => this.bodyOf(lambda, args);
    const closure = this.value(expr);
    return (args) => this.output.define(`${closure}(${args.join(')(')})`, BYTES.closure * arity);
  }

  private inlinable(expr: Expr, arity: number): ExprOf<'lambda'> | undefined {
    const lambda = lambdaOf(expr, this.checked);
    if (lambda?.parameters.length !== arity) return undefined;
    if (lambda === expr) return lambda;
    const size = lambda.to - lambda.from;
    return size <= INLINED.each && (this.inlined += size) <= INLINED.all ? lambda : undefined;
  }

  private bodyOf({ parameters, body }: ExprOf<'lambda'>, args: string[]): string {
    parameters.forEach((parameter, index) => this.bind(parameter, args[index]!));
    return this.value(body);
  }

  private typeOf(expr: Expr): Type {
    return this.checked.types.get(expr)!;
  }

  variableOf(binder: Binder): string {
    return this.variables.get(binder.definition ?? binder.name)!;
  }

  private list(items: string[]): string {
    return this.output.define(`[${items.join(', ')}]`, listBytes(items.length));
  }

  private template(expr: ExprOf<'template'>): string {
    const { output } = this;
    const values = this.list(
      expr.parts.map((part) => (typeof part === 'string' ? output.constant(part) : this.value(part))),
    );
    const partTypes = expr.parts.map((part) => (typeof part === 'string' ? types.text : this.typeOf(part)));
    output.at(expr);
    return output.define(`${output.callable(interpolate)}(${values}, ${output.constant(partTypes)}, runtime)`);
  }

  /** `let` does not generalise, so each access sees one record type. If that is still open, no value ever gets here. */
  private field({ owner, member }: ExprOf<'member'>): string {
    const type = this.typeOf(owner) as RecordType;
    if (!this.fieldPositions.has(type)) {
      this.fieldPositions.set(type, new Map(sortedFields(type).map(([name], index) => [name, index])));
    }
    return this.output.define(`${this.value(owner)}[${this.fieldPositions.get(type)!.get(member.name)}]`);
  }

  private implicitPlace(name: string): string {
    if (name === 'now') return 'runtime.now';
    if (name === 'resolution') return 'runtime.resolution';
    if (name === 'until' && baseName(this.checked.implicitTypes.get(name)!) === 'time') return 'runtime.until';
    if (!this.implicitSlots.has(name)) this.implicitSlots.set(name, this.implicitSlots.size);
    return `runtime.implicits[${this.implicitSlots.get(name)}]`;
  }

  private implicit(expr: ExprOf<'implicit'>): string {
    const { output } = this;
    const value = output.define(this.implicitPlace(expr.name));
    output.block(`if (${value} === undefined)`, () => {
      output.at(expr);
      output.line(`${output.callable(failUnbound)}(${output.constant(expr.name)});`);
    });
    return value;
  }

  /** A curried function. */
  private closure(site: Expr, arity: number, body: (args: string[]) => string): string {
    const { output } = this;
    const args = Array.from({ length: arity }, () => output.newName());
    const closure = output.newName();
    output.allocates(BYTES.closure);
    const { lookUps } = this;
    this.lookUps = undefined;
    output.block(`const ${closure} = ${args.map((name) => `${name} =>`).join(' ')}`, () =>
      output.metered(site, () => output.line(`return ${body(args)};`)),
    );
    this.lookUps = lookUps;
    return closure;
  }

  /** With all its arguments, a function of the prelude is called directly. */
  private call(callee: Expr, args: (() => string)[], site: Expr): string {
    const target = this.checked.targets.get(callee);
    const lambda = this.lookUps && args.length > 0 && this.inlinable(callee, args.length);
    if (lambda) {
      return this.bodyOf(
        lambda,
        args.map((argument) => argument()),
      );
    }
    let result: string;
    let rest = args;
    if (target?.kind === 'builtin') {
      const given = args.slice(0, target.arity).map((argument) => argument());
      const missing = target.arity - given.length;
      const complete = (more: string[]): string => this.builtin(target, callee, [...given, ...more], site);
      result = missing > 0 ? this.closure(site, missing, complete) : complete([]);
      rest = args.slice(target.arity);
    } else {
      result = target ? this.variableOf(target) : this.value(callee);
    }
    for (const [index, argument] of rest.entries()) {
      const givesClosure = index < rest.length - 1 || this.typeOf(site).kind === 'function';
      result = this.output.define(`${result}(${argument()})`, givesClosure ? BYTES.closure : 0);
    }
    return result;
  }

  private builtin(builtin: Builtin, use: Expr, args: string[], site: Expr): string {
    const { output } = this;
    const implementation = builtin.implementation(this.checked.typeArguments.get(use)!);
    if ('inline' in implementation) return output.define(implementation.inline(...args));
    const call = (): string => {
      output.at(site);
      return output.define(`${output.callable(implementation)}(${[...args, 'runtime'].join(', ')})`);
    };
    const isOfDoubles = builtin.name === 'valueAt' && baseName(this.checked.typeArguments.get(use)![0]!) === 'double';
    return this.lookUps && isOfDoubles ? this.lookUps.valueAt(args[0]!, args[1]!, call) : call();
  }

  private operations(expr: ExprOf<'binary'>): string {
    const whole = leftSpine(expr);
    const spine = whole.slice(whole.findLastIndex((link) => link !== expr && this.fusion?.isStep(link)) + 1);
    return spine.reduce(
      (left, link) => this.call(link.operator, [() => left, () => this.value(link.right)], link),
      this.value(spine[0]!.left),
    );
  }

  /** The loop that `expr` is part of, unless it is better off alone. */
  private fusedFlow(expr: Expr): Flow | undefined {
    if (!this.fusion?.isStep(expr) && !(this.fusion && isSource(expr, this.checked))) return undefined;
    const flow = this.fusion.loopOf(expr, (part) => this.done.has(part));
    const [first, ...others] = flow.readers;
    const isLengthOfArray =
      first?.step.kind === 'length' && others.length === 0 && flow.expr !== expr && !isSource(flow.expr, this.checked);
    return first && !isLengthOfArray ? flow : undefined;
  }

  private loop(flow: Flow, expr: Expr): string {
    const outer = this.lookUps;
    if (this.fusion) this.lookUps ??= new LookUps(this.output);
    const results = new LoopWriter(this, !!this.fusion).write(flow, expr);
    if (!outer) this.lookUps?.finish();
    this.lookUps = outer;
    for (const [part, variable] of results) if (part.from >= expr.to) this.done.set(part, variable);
    return results.get(expr)!;
  }

  /** `each` writes a case that ends with `finish`, which leaves the whole. */
  private cases(each: (finish: (value: Expr) => void) => void): string {
    const { output } = this;
    const result = output.newName();
    output.line(`let ${result};`);
    const label = output.newName();
    output.block(`${label}:`, () => each((value) => output.line(`${result} = ${this.value(value)}; break ${label};`)));
    return result;
  }

  private choice(expr: ExprOf<'if'>): string {
    const { output } = this;
    return this.cases((finish) => {
      for (const { condition, value } of expr.branches) {
        output.block(`if (${this.value(condition)})`, () => finish(value));
      }
      finish(expr.otherwise);
    });
  }

  private match(expr: ExprOf<'match'>): string {
    const { output } = this;
    const subject = this.value(expr.subject);
    const type = this.typeOf(expr.subject);
    return this.cases((finish) => {
      for (const { pattern, body } of expr.arms) {
        const label = output.newName();
        output.block(`${label}:`, () => {
          compilePattern(output, { pattern, subject, type }, `break ${label}`, this.bind.bind(this));
          finish(body);
        });
      }
    });
  }

  /** An error ends the whole evaluation, so implicits need no restoring on that path. */
  private block({ bindings, body }: ExprOf<'block'>): string {
    const restores = bindings.flatMap((binding) => this.binding(binding) ?? []);
    const result = this.value(body);
    for (const restore of restores.reverse()) this.output.line(restore);
    this.output.depth -= restores.length;
    return result;
  }

  /** Gives the statement that ends the binding, if it needs one. */
  private binding(binding: Binding): string | undefined {
    const { output } = this;
    if (binding.kind === 'assert' && this.options.asserts) {
      const { condition } = binding;
      output.block(`if (!${this.value(condition)})`, () => {
        output.at(condition);
        output.line(
          `${output.callable(failAssertion)}(${output.constant(this.checked.source.slice(condition.from, condition.to))});`,
        );
      });
    }
    if (binding.kind !== 'let' && binding.kind !== 'implicit') return undefined;

    const value = this.value(binding.value);
    if (this.options.onLet) {
      const name = binding.kind === 'let' ? binding.name.name : `?${binding.name.name}`;
      const index = this.traced.push({ name, definition: binding.name, type: this.typeOf(binding.value) }) - 1;
      output.line(`${output.callable(this.options.onLet)}(${index}, ${value});`);
    }
    if (binding.kind === 'let') return void this.variables.set(binding.name, value);
    const place = this.implicitPlace(binding.name.name);
    const previous = output.define(place);
    output.line(`${place} = ${value};`);
    output.depth++;
    return `${place} = ${previous};`;
  }
}
