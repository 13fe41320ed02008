// What an input can be bound to, the nearest to the asset first.

import Hash from '@lucide/svelte/icons/hash';
import Layers from '@lucide/svelte/icons/layers';
import Tag from '@lucide/svelte/icons/tag';
import type { CallOptions } from '#core/api.ts';
import { compareNames, counted } from '#core/text.ts';
import { api, type Answer } from '../../state/api.ts';
import type { Choice } from '../../ui/choice.ts';

type Asset = Answer<'assets', 'get'>;
type Link = Answer<'links', 'list'>[number] & { role: string };

export interface SourceChoice extends Choice {
  gives: 'series' | 'list' | 'value';
}

const ICONS = { series: Tag, list: Layers, value: Hash };

/** Whether an input whose type is printed as `wanted` could take it. A lone type variable takes anything. */
export function suits(gives: SourceChoice['gives'], wanted: string): boolean {
  if (wanted.startsWith("'")) return true;
  if (wanted.startsWith('series of')) return gives === 'series';
  if (wanted.startsWith('array of (series of')) return gives === 'list';
  return gives === 'value' || (gives === 'list' && wanted.startsWith("array of '"));
}

/** The roles and properties of an asset and of its parent, and the roles of its children and siblings. */
export async function choicesAround(id: string, options: CallOptions): Promise<SourceChoice[]> {
  const [asset, links, parameters] = await Promise.all([
    api.assets.get({ id }, options),
    api.links.list({}, options),
    api.parameters.list({}, options),
  ]);
  const parent = asset.parent === null ? undefined : await api.assets.get({ id: asset.parent }, options);
  // A parameter's name is also a role of its asset.
  const roles = [
    ...links.filter((link): link is Link => link.role !== null),
    ...parameters.flatMap(({ asset, name, id }) => (asset === null ? [] : { asset, role: name, series: id })),
  ];
  const siblings = parent?.children.filter((other) => other.id !== asset.id) ?? [];
  return [
    ...roleChoices('role', asset, roles),
    ...propertyChoices('prop', asset),
    ...(parent ? [...roleChoices('parent', parent, roles), ...propertyChoices('parent', parent)] : []),
    ...listChoices('children', asset.children, roles),
    ...listChoices('siblings', siblings, roles),
  ].filter(({ value }, index, all) => all.findIndex((other) => other.value === value) === index);
}

const FORM_LABELS: Record<string, string> = {
  role: 'Role',
  prop: 'Property',
  parent: "Parent's",
  children: "Children's",
  siblings: "Siblings'",
  value: 'Value',
};

/** `role:run` as "Role run". A series' id stays as it is. */
export function sourceLabel(source: string): string {
  const [, form = '', rest] = /^(\w+):(.+)$/s.exec(source) ?? [];
  return Object.hasOwn(FORM_LABELS, form) ? `${FORM_LABELS[form]} ${rest}` : source;
}

export function valueChoice(expression: string): SourceChoice {
  return choice(`value:${expression}`, 'a fixed value', 'value');
}

function choice(value: string, detail: string, gives: SourceChoice['gives']): SourceChoice {
  return { value, label: sourceLabel(value), detail, gives, icon: ICONS[gives] };
}

function roleChoices(form: string, { id }: Asset, links: Link[]): SourceChoice[] {
  return links
    .filter(({ asset }) => asset === id)
    .map(({ role, series }) => choice(`${form}:${role}`, series, 'series'));
}

function propertyChoices(form: string, { properties }: Asset): SourceChoice[] {
  return properties.map(({ name, value, unit }) => choice(`${form}:${name}`, `${value} ${unit ?? ''}`.trim(), 'value'));
}

function listChoices(form: string, assets: { id: string }[], links: Link[]): SourceChoice[] {
  const ids = new Set(assets.map(({ id }) => id));
  const counts = new Map<string, number>();
  for (const { asset, role } of links) if (ids.has(asset)) counts.set(role, (counts.get(role) ?? 0) + 1);
  return [...counts]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([role, count]) => choice(`${form}:${role}`, `an array of ${counted(count, 'series', 'series')}`, 'list'));
}
