import { closest } from '#core/text.ts';
import { type Advice, code, replaceFix, type Span } from '../../diagnostics.ts';
import { BOOL_MODULE, GLOBALS, type Module, MODULES } from '../prelude/modules.ts';
import type { Expr, ExprOf, Identifier, NameExpr } from '../syntax/ast.ts';
import { instantiate } from '../types/scheme.ts';
import { type Type, types } from '../types/type.ts';
import type { Target } from './checked.ts';
import type { Inference } from './inference.ts';

/** Words of spreadsheets and other languages, in lower case. Nobody means one as an input. */
const FOREIGN_WORDS = new Map(
  Object.entries({ true: '#true', false: '#false', and: '&&', or: '||', not: '!', null: 'None' }),
);

/** Other likely meanings of an unknown name, in lower case. */
const FOREIGN_NAMES = new Map(
  Object.entries({
    now: '?now',
    until: '?until',
    resolution: '?resolution',
    none: 'None',
    some: 'Some',
    xor: 'XOR',
    avg: 'Array.average',
    mean: 'Array.average',
    count: 'Array.length',
    len: 'Array.length',
    ceil: 'ceiling',
    latestinput: 'latestValue',
  }),
);

/** Spreadsheet functions whose counterpart has another form, in lower case. */
const FOREIGN_FORMS = new Map(
  Object.entries({ if: 'if level > 5.0 then 1.0 else 0.0', iferror: 'latestValue level ? 0.0' }),
);

export function lookUp(inference: Inference, name: string): Target | undefined {
  return inference.values.get(name) ?? inference.inputs.get(name) ?? GLOBALS.get(name);
}

export function inferName(inference: Inference, expr: NameExpr): Type {
  const { name } = expr;
  const target = lookUp(inference, name);
  if (target) return use(inference, expr, target);
  if (inference.freeNamesAreInputs && /^\p{L}/u.test(name) && !FOREIGN_WORDS.has(name.toLowerCase())) {
    return use(inference, expr, inference.addInput(name, types.variable()));
  }
  inference.error(expr, () => unknownName(expr, [...inference.values.names(), ...inference.inputs.keys()]));
  return types.variable();
}

/** `Module.member`. */
export function inferModuleMember(inference: Inference, expr: ExprOf<'member'>): Type {
  const module = findModule(inference, expr.owner, true);
  const member = module && findMember(inference, module, expr.member);
  return member ? use(inference, expr, member) : types.variable();
}

export function findModule(inference: Inference, name: Identifier, mayBeRecord = false): Module | undefined {
  const module = inference.module(name.name);
  if (module) return module;
  inference.error(name, () => {
    const candidates = [
      ...MODULES.keys(),
      ...inference.aliases.names(),
      ...(mayBeRecord ? inference.values.names() : []),
    ];
    const problem = `There is no module${mayBeRecord ? ' or record' : ''} called ${code(name.name)}.`;
    return suggesting(
      problem,
      name,
      closest(name.name, candidates),
      ` The modules are ${[...MODULES.keys()].join(', ')}.`,
    );
  });
  return undefined;
}

export function findMember(inference: Inference, module: Module, name: Identifier): Target | undefined {
  const member = module.members.get(name.name);
  if (member) return member;
  inference.error(name, () => {
    const meant = closest(name.name, module.members.keys());
    const elsewhere = GLOBALS.has(name.name) ? name.name : qualifiedNames(name.name)[0];
    const problem = `The module ${code(module.name)} has no ${code(name.name)}.`;
    return suggesting(problem, name, meant, elsewhere ? ` Did you mean ${code(elsewhere)}?` : '');
  });
  return undefined;
}

export function inferConstant(inference: Inference, constant: Identifier & { module?: Identifier }): Type {
  const module = constant.module ? findModule(inference, constant.module) : BOOL_MODULE;
  const isBool = constant.name === 'true' || constant.name === 'false';
  if (module === BOOL_MODULE && isBool) return types.bool;
  if (module) {
    const meant = closest(constant.name, ['true', 'false']);
    const problem = `There is no constant ${code(inference.text(constant))}. The only ones are \`#true\` and \`#false\`.`;
    inference.error(constant, { message: problem, fixes: meant ? [replaceFix(constant, `#${meant}`)] : [] });
  }
  return types.variable();
}

export function unknownName(expr: Identifier, locals: string[]): Advice {
  const { name } = expr;
  const problem = `Nothing is called ${code(name)} here.`;
  const qualified = qualifiedNames(name);
  if (qualified.length > 0) {
    const message = `${problem} It needs its module: ${qualified.map(code).join(' or ')}.`;
    return { message, fixes: qualified.map((each) => replaceFix(expr, each)) };
  }
  if (MODULES.has(name)) {
    return { message: `${code(name)} is a module. Follow it with a \`.\` and the name of a function.` };
  }
  const form = FOREIGN_FORMS.get(name.toLowerCase());
  if (form) return { message: `${problem} In Inferno, that is written like ${code(form)}.` };
  const foreign = FOREIGN_WORDS.get(name.toLowerCase()) ?? FOREIGN_NAMES.get(name.toLowerCase());
  const inModules = [...MODULES.values()]
    .flatMap(({ members }) => [...members.keys()])
    .filter((each) => /^\w+$/.test(each));
  const near = closest(name, [...locals.filter((local) => local !== name), ...inModules]);
  const meant = foreign ?? (near && (locals.includes(near) || GLOBALS.has(near) ? near : qualifiedNames(near)[0]));
  return suggesting(problem, expr, meant, ' Bind it with `let` before this place, or give it as an input.');
}

function qualifiedNames(name: string): string[] {
  return [...MODULES.values()].flatMap((module) =>
    !module.alwaysOpen && module.members.has(name) ? `${module.name}.${name}` : [],
  );
}

function suggesting(problem: string, span: Span, meant: string | undefined, otherwise: string): Advice {
  if (meant === undefined) return { message: problem + otherwise };
  return { message: `${problem} Did you mean ${code(meant)}?`, fixes: [replaceFix(span, meant)] };
}

function use(inference: Inference, expr: Expr, target: Target): Type {
  inference.targets.set(expr, target);
  if (target.kind !== 'builtin') {
    target.uses.push({ from: expr.from, to: expr.to });
    inference.implicits.use(target);
    return target.type;
  }
  const { variables, requirements, implicits, type } = instantiate(target.scheme);
  inference.typeArguments.set(expr, variables);
  for (const { className, types } of requirements) inference.constraints.push({ className, types, origin: expr });
  for (const { name } of implicits) inference.implicits.read(name, expr);
  return type;
}
