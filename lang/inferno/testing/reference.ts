// A plain evaluator that the compiled one is tested against. It walks the tree, and its values carry their own type:
// { type: 'int', value: 3n }, { type: 'option', value: [] }. It takes from the checker only what a name refers to, and
// the types that the language itself leaves to inference (of literals, `/`, `zero` and `sum`).
import { Failure, PRELUDE, show, tagged } from './reference-prelude.ts';

/** Gives the JSON encoding of the result, as a conformance case has it. `inputs` holds tagged values. */
export function referenceOutcome(checked, { now = 0, resolution = 1, inputs = {} } = {}) {
  const implicits = new Map([
    ['now', tagged('time', BigInt(now))],
    ['resolution', tagged('resolution', BigInt(resolution))],
  ]);

  function builtin(expr) {
    const { module, name } = checked.targets.get(expr);
    const run = PRELUDE[`${module}.${name}`];
    let result = checked.types.get(expr);
    for (let i = 0; i < run.length; i++) result = result.result;
    const gather = (args) =>
      args.length === run.length
        ? run.apply({ result: result.name, implicits }, args)
        : tagged('function', (next) => gather([...args, next]));
    return gather([]);
  }

  function evaluate(expr, scope) {
    const go = (part) => evaluate(part, scope);
    const call = (callee, args) => args.reduce((f, argument) => f.value(go(argument)), go(callee));
    if (checked.targets.get(expr)?.kind === 'builtin') return builtin(expr);
    switch (expr.kind) {
      case 'integer':
        return checked.types.get(expr).name === 'int'
          ? tagged('int', expr.value)
          : tagged('double', Number(expr.value));
      case 'double':
      case 'text':
        return tagged(expr.kind, expr.value);
      case 'word':
        return tagged('word64', expr.value);
      case 'constant':
        return tagged('bool', expr.name === 'true');
      case 'template': {
        const piece = (value) => (value.type === 'text' ? value.value : show(value));
        return tagged('text', expr.parts.map((part) => (typeof part === 'string' ? part : piece(go(part)))).join(''));
      }
      case 'name':
        return scope.get(expr.name);
      case 'member':
        return go(expr.owner).value.get(expr.member.name);
      case 'implicit':
        if (!implicits.get(expr.name)) throw new Failure();
        return implicits.get(expr.name);
      case 'none':
        return tagged('option', []);
      case 'some':
        return tagged('option', [go(expr.value)]);
      case 'group':
        return go(expr.inner);
      case 'tuple':
      case 'array':
        return tagged(expr.kind, expr.items.map(go));
      case 'record':
        return tagged('record', new Map(expr.fields.map(({ name, value }) => [name.name, go(value)])));
      case 'comprehension':
        return tagged('array', generate(expr, expr.generators, scope));
      case 'lambda':
        return lambda(expr.parameters, expr.body, scope);
      case 'apply':
        return call(expr.callee, expr.args);
      case 'binary':
        return call(expr.operator, [expr.left, expr.right]);
      case 'prefix':
        return call(expr.operator, [expr.operand]);
      case 'if':
        return go(expr.branches.find(({ condition }) => go(condition).value)?.value ?? expr.otherwise);
      case 'match': {
        const subject = go(expr.subject);
        for (const { pattern, body } of expr.arms) {
          const inner = new Map(scope);
          if (fits(pattern, subject, inner)) return evaluate(body, inner);
        }
        throw new Error('The checker let an incomplete match through.');
      }
      default:
        return block(expr.bindings, expr.body, scope);
    }
  }

  function lambda([first, ...rest], body, scope) {
    return first ? tagged('function', (x) => lambda(rest, body, bound(scope, first, x))) : evaluate(body, scope);
  }

  function generate(expr, [first, ...rest], scope) {
    if (first) {
      return evaluate(first.value, scope).value.flatMap((x) => generate(expr, rest, bound(scope, first.name, x)));
    }
    return !expr.condition || evaluate(expr.condition, scope).value ? [evaluate(expr.body, scope)] : [];
  }

  function block([first, ...rest], body, scope) {
    if (!first) return evaluate(body, scope);
    if (first.kind === 'let') return block(rest, body, bound(scope, first.name, evaluate(first.value, scope)));
    if (first.kind === 'assert' && !evaluate(first.condition, scope).value) throw new Failure();
    if (first.kind !== 'implicit') return block(rest, body, scope);
    const outer = implicits.get(first.name.name);
    implicits.set(first.name.name, evaluate(first.value, scope));
    const result = block(rest, body, scope);
    implicits.set(first.name.name, outer);
    return result;
  }

  try {
    return { value: encode(evaluate(checked.ast, new Map(Object.entries(inputs)))) };
  } catch (error) {
    if (error instanceof Failure) return { error: 'runtime' };
    throw error;
  }
}

function bound(scope, { name }, value) {
  return new Map(scope).set(name, value);
}

function fits(pattern, subject, scope) {
  const all = (patterns) =>
    patterns.length === subject.value.length && patterns.every((p, i) => fits(p, subject.value[i], scope));
  switch (pattern.kind) {
    case 'wildcard':
      return true;
    case 'variable':
      return Boolean(scope.set(pattern.name, subject));
    case 'constant':
      return String(subject.value) === pattern.name;
    case 'none':
      return all([]);
    case 'some':
      return all([pattern.value]);
    case 'tuple':
    case 'array':
      return all(pattern.items);
    case 'record':
      return pattern.fields.every(({ name, value }) => fits(value, subject.value.get(name.name), scope));
    default:
      return subject.value === pattern.value;
  }
}

function encode({ type, value }) {
  switch (type) {
    case 'double':
      return Number.isFinite(value) ? value : { double: String(value) };
    case 'bool':
    case 'text':
      return value;
    case 'time':
    case 'timeDiff':
      return { [type]: Number(value) / 1000 };
    case 'resolution':
      return { resolution: Number(value) };
    case 'option':
      return value.length === 0 ? null : { some: encode(value[0]) };
    case 'array':
      return value.map(encode);
    case 'tuple':
      return { tuple: value.map(encode) };
    case 'record':
      return { record: Object.fromEntries([...value].map(([name, field]) => [name, encode(field)])) };
    case 'function':
      return { function: true };
    default:
      return { [type]: String(value) };
  }
}
