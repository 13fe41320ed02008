// Random well-typed scripts. Calls are made from the catalogue's signatures, so a new function is covered at once.
import fc from 'fast-check';
import { catalogue, printType, types } from '../index.ts';
import { CLASSES } from '../types/classes.ts';
import { partsOf, substitute } from '../types/type.ts';
import { PRELUDE } from './reference-prelude.ts';

const LITERALS = {
  int: [
    '0',
    '1',
    '2',
    '3',
    '7',
    '16',
    '63',
    '(-1)',
    '(-5)',
    '94906267',
    '9007199254740991',
    '9007199254740993',
    '(-9007199254740992)',
    '9223372036854775807',
    '(-9223372036854775807)',
  ].map((digits) => `(let n : int = ${digits} in n)`),
  double: ['0.0', '(-0.0)', '0.5', '1.0', '2.5', '(-3.5)', '0.015', '1e18', '12345678.9', '(0.0 / 0.0)', '(1.0 / 0.0)'],
  bool: ['#true', '#false'],
  text: ['""', '"a"', '" Pump 💧 "', '"%F %T"', '"__proto__"', '"`${x}\\""'],
  word16: ['(toWord16 0)', '(toWord16 5)', '(toWord16 65535)'],
  word32: ['(toWord32 1)', '(toWord32 2147483648)', '(toWord32 4294967295)'],
  word64: ['0x0', '0x1234', '0x8000000000000000', '0xFFFFFFFFFFFFFFFF'],
  time: ['?now', '(Time.toTime (Time.seconds (-86401)))', '(Time.toTime (Time.seconds 1709226309))'],
  timeDiff: ['(Time.seconds 0)', '(Time.seconds 90)', '(Time.hours (-5))'],
  resolution: ['?resolution', '(toResolution 60)'],
};
const SCALARS = Object.keys(LITERALS);

/** Those that could make a huge array are called with small arguments of their own, below. */
const LEFT_OUT = new Set(['random', '..', 'range', 'intervalEvery']);
const FUNCTIONS = catalogue
  .flatMap(({ entries }) => entries)
  .filter(
    ({ module, name, signature }) =>
      PRELUDE[`${module}.${name}`] && !LEFT_OUT.has(name) && !signature.includes('series'),
  );

/** Binds the variables of `general` so that it is `type`, if that can be done. */
function match(general, type, bound) {
  if (general.kind === 'variable') {
    return printType(bound.get(general) ?? bound.set(general, type).get(general)) === printType(type);
  }
  const [ours, theirs] = [partsOf(general), partsOf(type)];
  const sameShape = general.kind === type.kind && general.name === type.name && ours.length === theirs.length;
  return sameShape && ours.every((part, i) => match(part, theirs[i], bound));
}

function writer(random) {
  const below = (count) => random.next().value % count;
  const pick = (list) => list[below(list.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);

  function anyType(depth = 2) {
    const inner = () => anyType(depth - 1);
    const scalar = () => types[pick([...SCALARS, 'int', 'int', 'double'])];
    if (depth === 0 || below(2) === 0) return scalar();
    return pick([
      () => types.option(inner()),
      () => types.option(types.option(scalar())),
      () => types.array(inner()),
      () => types.tuple([inner(), inner()]),
      () =>
        types.record(
          new Map([
            ['toString', inner()],
            ['a', inner()],
          ]),
        ),
      () => types.function(scalar(), inner()),
    ])();
  }

  /** Few names, so that they shadow each other. */
  function withName(scope, type, write) {
    const name = pick(['x', 'y', 'constructor', 'runtime', 'v1']);
    return write(name, { ...scope, [name]: type });
  }

  /** The annotation keeps the checker from defaulting a type that nothing else pins down. */
  function pinned(type, scope, depth) {
    const source = expression(type, scope, depth);
    return type.kind === 'base' ? source : `(let p : ${printType(type)} = ${source} in p)`;
  }

  function literal(type, scope, depth) {
    const part = (partType) => pinned(partType, scope, depth - 1);
    switch (type.kind) {
      case 'base':
        return pick(LITERALS[type.name]);
      case 'option':
        return below(3) === 0 ? 'None' : `(Some ${part(type.element)})`;
      case 'array':
        return `[${some(3, () => part(type.element)).join(', ')}]`;
      case 'tuple':
        return `(${type.items.map(part).join(', ')})`;
      case 'record':
        return `{${[...type.fields].map(([name, field]) => `${name} = ${part(field)}`).join('; ')}}`;
      default:
        return withName(
          scope,
          type.parameter,
          (name, inner) => `(fun ${name} -> ${pinned(type.result, inner, depth - 1)})`,
        );
    }
  }

  function call(type, scope, depth) {
    for (let tries = 0; tries < 40; tries++) {
      const { module, name, scheme, arity } = pick(FUNCTIONS);
      const given = below(4) === 0 ? below(arity + 1) : arity;
      const parameters = [];
      let result = scheme.type;
      for (; parameters.length < given; result = result.result) parameters.push(result.parameter);
      const bound = new Map();
      if (!match(result, type, bound) || (name.startsWith('prefix') && given === 0)) continue;
      const satisfied = scheme.requirements.every(({ className, types: wanted }) => {
        const fits = (instance, into) => wanted.every((each, i) => match(each, types[instance[i]], into));
        const instances = CLASSES.get(className).filter((instance) => fits(instance, new Map(bound)));
        return instances.length > 0 && fits(pick(instances), bound);
      });
      if (!satisfied) continue;
      const fill = (variable) => bound.get(variable) ?? bound.set(variable, anyType(1)).get(variable);
      const args = parameters.map((parameter) => pinned(substitute(parameter, fill), scope, depth - 1));
      const isOperator = !/^[a-z]\w*$/.test(name);
      let source = `${module}.${isOperator ? `(${name})` : name} ${args.join(' ')}`;
      if (name.startsWith('prefix')) source = `${name.at(-1)}${args[0]}`;
      else if (isOperator && given === 2) source = args.join(` ${name} `);
      return `(let r : ${printType(type)} = ${source} in r)`;
    }
    return literal(type, scope, depth);
  }

  function expression(type, scope, depth) {
    const names = Object.keys(scope).filter((name) => printType(scope[name]) === printType(type));
    if (depth <= 0) return names.length > 0 && below(4) > 0 ? pick(names) : literal(type, scope, 0);
    const other = anyType();
    const of = (wanted, inner = scope) => pinned(wanted, inner, depth - 1);
    const forms = [
      ...new Array(12).fill(() => call(type, scope, depth)),
      () => literal(type, scope, depth),
      () => `(if ${of(types.bool)} then ${of(type)} else if ${of(types.bool)} then ${of(type)} else ${of(type)})`,
      () => withName(scope, other, (name, inner) => `(let ${name} = ${of(other)} in ${of(type, inner)})`),
      () => `(${of(types.function(other, type))} ${of(other)})`,
      () => `(let ?now = ${of(types.time)} in ${of(type)})`,
      () => `(let record = {z = ${of(other)}; m = ${of(type)}} in record.m)`,
      () =>
        withName(
          scope,
          other,
          (name, inner) =>
            `(match ${of(types.option(other))} with { | Some ${name} -> ${of(type, inner)} | None -> ${of(type)} })`,
        ),
      () =>
        withName(
          scope,
          other,
          (name, inner) =>
            `(match (${of(types.int)}, ${of(types.array(other))}) with { | (0, _) -> ${of(type)} | (_, [_, ${name}]) -> ${of(type, inner)} | _ -> ${of(type)} })`,
        ),
    ];
    if (type.name === 'text') forms.push(...new Array(6).fill(() => `\`<\${${of(other)}}>\``));
    if (type.kind === 'array') {
      const comprehension = (name, inner) =>
        `[${of(type.element, { ...inner, i: types.int })} | ${name} <- ${of(types.array(other))}, i <- -1 .. ${below(3)}, if ${of(types.bool, inner)}]`;
      forms.push(...new Array(4).fill(() => withName(scope, other, comprehension)));
      if (type.element.name === 'time') {
        forms.push(() => `(Time.intervalEvery ${pick(LITERALS.timeDiff)} ?now (?now + Time.minutes ${below(9)}))`);
      }
    }
    return pick(forms)();
  }

  return () => pinned(anyType(), {}, 3);
}

export const programs = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat()))).map((random) => writer(random)());
