// What a rule asks of an asset besides its role. A need is written as an input's source is: `role:R`, `prop:P`,
// `parent:X` or `children:R`. `|` parts alternatives, and a leading `!` asks for none.

import type { Property } from '../model/assets.ts';
import type { Asset } from '../model/hierarchy.ts';

export interface Facts {
  hasRole(asset: Asset, role: string): boolean;
  propertiesOf(asset: Asset): readonly Property[];
}

/** How tables say that a pump has no such thing. */
const BLANK = /^\s*(|0|n|no|none|false|n\/a|-)\s*$/i;

export function isMet(need: string, asset: Asset, facts: Facts): boolean {
  const isBar = need.startsWith('!');
  const hasProperty = (holder: Asset, wanted: string): boolean =>
    facts
      .propertiesOf(holder)
      // An input finds its property by the exact name, but any spelling is reason enough to hold back.
      .some(
        ({ name, value }) => (isBar ? plain(name) === plain(wanted) : name === wanted) && !BLANK.test(String(value)),
      );

  const found = alternativesOf(need).some(({ form, name }) => {
    const { parent, children } = asset;
    if (form === 'role') return facts.hasRole(asset, name);
    if (form === 'prop') return hasProperty(asset, name);
    if (form === 'parent') return parent ? facts.hasRole(parent, name) || hasProperty(parent, name) : false;
    return children.some((child) => facts.hasRole(child, name));
  });
  return found !== isBar;
}

export function alternativesOf(need: string): { form: string; name: string }[] {
  return need
    .replace(/^!/, '')
    .split('|')
    .map((alternative) => {
      const [form = '', name = ''] = alternative.trim().split(':');
      return { form, name };
    });
}

function plain(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}
