import { code } from '../../diagnostics.ts';
import { type Expr, type ExprOf, leftSpine } from '../syntax/ast.ts';
import { schemeFromSyntax } from '../types/scheme.ts';
import { resolve, type Type, types } from '../types/type.ts';
import { inferCall } from './calls.ts';
import { checkCoverage } from './coverage.ts';
import type { Inference } from './inference.ts';
import { addAlias, openModule } from './modules.ts';
import { inferConstant, inferModuleMember, inferName, lookUp } from './names.ts';
import { fieldTypes, inferPattern } from './patterns.ts';

export function infer(inference: Inference, expr: Expr): Type {
  const type = inferNode(inference, expr);
  inference.types.set(expr, type);
  return type;
}

function inferNode(inference: Inference, expr: Expr): Type {
  switch (expr.kind) {
    case 'integer': {
      const type = types.variable();
      type.isNumber = true;
      inference.literals.push(type);
      return type;
    }
    case 'double':
      return types.double;
    case 'word':
      return types.word64;
    case 'text':
      return types.text;
    case 'template':
      for (const part of expr.parts) if (typeof part !== 'string') infer(inference, part);
      return types.text;
    case 'name':
      return inferName(inference, expr);
    case 'member':
      return lookUp(inference, expr.owner.name) ? inferField(inference, expr) : inferModuleMember(inference, expr);
    case 'constant':
      return inferConstant(inference, expr);
    case 'implicit':
      return inference.implicits.read(expr.name, expr);
    case 'none':
      return types.option(types.variable());
    case 'some':
      return types.option(infer(inference, expr.value));
    case 'group':
      return infer(inference, expr.inner);
    case 'tuple':
      return types.tuple(expr.items.map((item) => infer(inference, item)));
    case 'array':
      return types.array(inferAlike(inference, expr.items, 'Like the elements before it, this one'));
    case 'record':
      return types.record(fieldTypes(inference, expr.fields, (value) => infer(inference, value)));
    case 'comprehension':
      return inferComprehension(inference, expr);
    case 'lambda':
      return inferLambda(inference, expr);
    case 'apply':
      return inferApplication(inference, expr, expr.callee, expr.args);
    case 'prefix':
      return inferApplication(inference, expr, expr.operator, [expr.operand]);
    case 'binary':
      return inferOperations(inference, expr);
    case 'if': {
      for (const { condition } of expr.branches) check(inference, condition, types.bool, 'The condition of an `if`');
      const values = [...expr.branches.map(({ value }) => value), expr.otherwise];
      return inferAlike(inference, values, 'Like the `then` branch, this one');
    }
    case 'match':
      return inferMatch(inference, expr);
    case 'block':
      return inferBlock(inference, expr);
    case 'missing':
      return types.variable();
  }
}

function check(inference: Inference, expr: Expr, expected: Type, role: string): void {
  inference.expect(expected, infer(inference, expr), expr, role);
}

function inferAlike(inference: Inference, exprs: Expr[], role: string): Type {
  const type = types.variable();
  for (const expr of exprs) check(inference, expr, type, role);
  return type;
}

function inferField(inference: Inference, { owner, member }: ExprOf<'member'>): Type {
  const field = types.variable();
  const record = types.record(new Map([[member.name, field]]), types.variable());
  inference.expect(record, infer(inference, owner), member, { field: member, of: owner.name });
  return field;
}

function inferApplication(inference: Inference, whole: Expr, callee: Expr, args: Expr[]): Type {
  for (const part of [callee, ...args]) infer(inference, part);
  return inferCall(inference, { whole, callee, args, failed: false });
}

function inferOperations(inference: Inference, expr: ExprOf<'binary'>): Type {
  const spine = leftSpine(expr);
  let type = infer(inference, spine[0]!.left);
  for (const link of spine) {
    infer(inference, link.right);
    infer(inference, link.operator);
    type = inferCall(inference, { whole: link, callee: link.operator, args: [link.left, link.right], failed: false });
    inference.types.set(link, type);
  }
  return type;
}

function inferLambda(inference: Inference, expr: ExprOf<'lambda'>): Type {
  const depth = inference.values.depth;
  const from = expr.parameters.at(-1)?.to ?? expr.from;
  const parameters = expr.parameters.map((name) => inference.bind('parameter', name, types.variable(), from).type);
  const result = infer(inference, expr.body);
  inference.values.leave(depth, expr.to);
  return parameters.reduceRight((rest, parameter) => types.function(parameter, rest), result);
}

function inferComprehension(inference: Inference, expr: ExprOf<'comprehension'>): Type {
  const { values } = inference;
  const depth = values.depth;
  const seen = new Set<string>();
  const binders = expr.generators.map(({ name, value }) => {
    if (seen.has(name.name)) inference.error(name, `${code(name.name)} is used for two generators. Rename one.`);
    seen.add(name.name);
    const element = types.variable();
    check(inference, value, types.array(element), 'What follows `<-`');
    return inference.bind('generator', name, element, value.to + 1);
  });
  if (expr.condition) check(inference, expr.condition, types.bool, 'The condition');
  values.leave(depth, expr.to - 1);
  // The body stands before the generators, so their names are visible in a second place.
  for (const binder of binders) values.add(binder.name, binder, expr.from + 1);
  const element = infer(inference, expr.body);
  values.leave(depth, expr.body.to);
  return types.array(element);
}

function inferMatch(inference: Inference, expr: ExprOf<'match'>): Type {
  const subject = infer(inference, expr.subject);
  const result = types.variable();
  let patternsFit = true;
  for (const arm of expr.arms) {
    const depth = inference.values.depth;
    const errors = inference.diagnostics.length;
    inference.expect(subject, inferPattern(inference, arm.pattern), arm.pattern, { pattern: arm.pattern });
    patternsFit &&= inference.diagnostics.length === errors && !inference.isFull;
    check(inference, arm.body, result, 'Like the arms before it, this one');
    inference.values.leave(depth, arm.to);
  }
  if (patternsFit && expr.arms.length > 0) checkCoverage(inference, expr, resolve(result));
  return result;
}

function inferBlock(inference: Inference, expr: ExprOf<'block'>): Type {
  const { values, aliases, implicits } = inference;
  const depths = { values: values.depth, aliases: aliases.depth };
  for (const binding of expr.bindings) {
    switch (binding.kind) {
      case 'let': {
        const { name, annotation, value } = binding;
        if (value.kind === 'lambda') implicits.beginFunction();
        let type = infer(inference, value);
        if (annotation) {
          const scheme = schemeFromSyntax(annotation, (span, message) => inference.error(span, message));
          inference.expect(scheme.type, type, value, `By its annotation, ${code(name.name)}`);
          for (const requirement of scheme.requirements) {
            inference.constraints.push({ ...requirement, origin: annotation });
          }
          for (const implicit of scheme.implicits) {
            inference.expect(implicits.typeOf(implicit.name), implicit.type, annotation, code(`?${implicit.name}`));
          }
          type = scheme.type;
        }
        const binder = inference.bind('let', name, type, binding.to, value);
        if (value.kind === 'lambda') implicits.endFunction(binder);
        break;
      }
      case 'implicit': {
        const type = infer(inference, binding.value);
        inference.expect(implicits.bind(binding.name.name), type, binding.value, code(`?${binding.name.name}`));
        break;
      }
      case 'assert':
        check(inference, binding.condition, types.bool, 'The condition of an `assert`');
        break;
      case 'alias':
        addAlias(inference, binding);
        break;
      case 'open':
        openModule(inference, binding);
    }
  }
  const type = infer(inference, expr.body);
  for (const binding of expr.bindings.toReversed()) {
    if (binding.kind === 'implicit') implicits.unbind(binding.name.name);
  }
  values.leave(depths.values, expr.to);
  aliases.leave(depths.aliases, expr.to);
  return type;
}
