// The candidates for completion in each kind of place, in the order in which equally good fits are shown.
import type { Completion } from '../../editor.ts';
import type { Checked, Target, VisibleNames } from '../check/checked.ts';
import { catalogue, GLOBALS } from '../prelude/modules.ts';
import { CLASSES } from '../types/classes.ts';
import { BASE_NAMES, resolve, sortedFields } from '../types/type.ts';
import { FORMS, HOST_IMPLICIT_DOCS } from './forms.ts';
import { briefType } from './words.ts';

const plain = (kind: Completion['kind'], labels: Iterable<string>): Completion[] =>
  [...labels].map((label) => ({ label, kind }));

export const CONSTANTS = plain('constant', ['#true', '#false']);
export const TYPES = plain('type', [...BASE_NAMES, 'array of', 'option of', 'series of']);
export const CLASS_NAMES = plain('type', CLASSES.keys());
export const PATTERNS = [...plain('keyword', ['Some', 'None']), ...CONSTANTS];

const KEYWORDS: Completion[] = [
  ...plain('keyword', ['in', 'then', 'else', 'with']),
  ...FORMS.filter(({ name, snippet, signature }) => snippet ?? signature.startsWith(name)).map(
    ({ name, signature, doc, snippet }): Completion => {
      return { label: name, kind: snippet ? 'snippet' : 'keyword', detail: signature, doc, snippet };
    },
  ),
];

/** The members of modules are many, so they join in only once something is typed. */
export function expressions(checked: Checked, scope: VisibleNames, withMembers: boolean): Completion[] {
  const nearestFirst = [...scope.values].reverse();
  const globals = [...GLOBALS].filter(([name]) => !scope.values.has(name));
  const members = catalogue
    .filter(({ name, alwaysOpen }) => withMembers && !alwaysOpen && !scope.values.has(name))
    .flatMap(({ entries }) => entries)
    .filter((entry) => scope.values.get(entry.name) !== entry)
    .map((entry) => value(`${entry.module}.${entry.name}`, entry));
  return [
    ...values(nearestFirst.filter(([, target]) => target.kind !== 'builtin')),
    ...KEYWORDS,
    ...values(nearestFirst.filter(([, target]) => target.kind === 'builtin').reverse()),
    ...values(globals),
    ...modules(scope),
    ...implicits(checked),
    ...CONSTANTS,
    ...members,
  ];
}

/** The fields of a record, or else the members of a module. */
export function afterDot(scope: VisibleNames, owner: string): Completion[] {
  const target = scope.values.get(owner);
  if (!target) return values([...(scope.modules.get(owner)?.members ?? [])]);
  const type = target.kind === 'builtin' ? undefined : resolve(target.type);
  if (type?.kind !== 'record') return [];
  return sortedFields(type).map(([label, field]) => ({ label, kind: 'field', detail: briefType(field) }));
}

export function modules(scope: VisibleNames): Completion[] {
  return [...scope.modules]
    .filter(([, { alwaysOpen }]) => !alwaysOpen)
    .map(([label, { doc }]) => ({ label, kind: 'module', doc }));
}

export function implicits({ implicitTypes }: Checked): Completion[] {
  return [...implicitTypes].map(([name, type]) => {
    return { label: `?${name}`, kind: 'implicit', detail: briefType(type), doc: HOST_IMPLICIT_DOCS.get(name) };
  });
}

function values(targets: [string, Target][]): Completion[] {
  return targets.filter(([name]) => /^\p{L}\S*$/u.test(name)).map(([name, target]) => value(name, target));
}

function value(label: string, target: Target): Completion {
  if (target.kind === 'builtin') {
    const kind = target.arity > 0 ? 'function' : 'constant';
    return { label, kind, detail: briefType(target.scheme.type), doc: target.doc };
  }
  const kind = resolve(target.type).kind === 'function' ? 'function' : 'variable';
  return { label, kind: target.kind === 'input' ? 'input' : kind, detail: briefType(target.type) };
}
