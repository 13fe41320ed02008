import { listed } from '#core/text.ts';
import { code, replaceFix } from '../../diagnostics.ts';
import { BOOL_MODULE } from '../prelude/modules.ts';
import type { BindingOf } from '../syntax/ast.ts';
import type { Target } from './checked.ts';
import type { Inference } from './inference.ts';
import { findMember, findModule, lookUp } from './names.ts';

export function addAlias(inference: Inference, binding: BindingOf<'alias'>): void {
  const { name } = binding;
  const module = findModule(inference, binding.module);
  if (inference.module(name.name)) {
    inference.error(name, `${code(name.name)} already names a module. Choose another alias.`);
  } else if (module) inference.aliases.add(name.name, module, binding.to);
}

export function openModule(inference: Inference, binding: BindingOf<'open'>): void {
  const module = findModule(inference, binding.module);
  if (!module) return;
  if (module.alwaysOpen) {
    const holds = module === BOOL_MODULE ? '`bool` and the options are' : 'its members are';
    const message = `${code(module.name)} is always open, so ${holds} already in scope.`;
    return inference.error(binding.module, { message, fixes: [replaceFix(binding, '', 'Remove the `open`')] });
  }

  const members = new Map<string, Target>(binding.imports ? [] : module.members);
  for (const name of binding.imports ?? []) {
    if (name.isEnum) inference.error(name, `The module ${code(module.name)} has no enum ${code(name.name)}.`);

    const member = name.isEnum ? undefined : findMember(inference, module, name);
    if (member) members.set(name.name, member);
  }

  const clashes = [...members.keys()].filter((name) => lookUp(inference, name));
  if (clashes.length > 0) inference.error(binding.module, openClash(binding.module.name, clashes));
  for (const [name, member] of members) {
    if (clashes.includes(name)) continue;
    inference.values.add(name, member, binding.to);
    if (!inference.opened.has(name)) inference.opened.set(name, binding.module);
  }
}

export function openClash(module: string, names: string[]): string {
  const already = `${listed(names.map(code))} ${names.length === 1 ? 'is' : 'are'} already in scope`;
  return `${code(module)} cannot be opened, because ${already}. Write the prefix, or open only some names with ${code(`open ${module} (…) in`)}.`;
}
