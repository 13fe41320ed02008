import type { CatalogueSection } from '../../catalogue.ts';
import { ARRAY } from './array.ts';
import { BASE } from './base.ts';
import { Builtin } from './builtin.ts';
import { HISTORIAN } from './historian.ts';
import { LOCAL } from './local.ts';
import { NUMBER } from './number.ts';
import { OPTION } from './option.ts';
import { PERIODS } from './periods.ts';
import { SERIES } from './series.ts';
import { TEXT } from './text.ts';
import { TIME } from './time.ts';
import { WORD } from './word.ts';

/** A new function goes in a new module: one more name in these would make `open` clash in scripts from OnPing. */
const DECLARATIONS = [HISTORIAN, NUMBER, BASE, ARRAY, OPTION, TEXT, TIME, WORD, SERIES, PERIODS, LOCAL];

export interface Module {
  name: string;
  doc: string;
  /** Its members need no prefix. */
  alwaysOpen: boolean;
  /** Operators too: `+`, `prefix -`. */
  members: ReadonlyMap<string, Builtin>;
}

/** Every function once, under its own module. */
export const catalogue: readonly (CatalogueSection<Builtin> & { alwaysOpen: boolean })[] = DECLARATIONS.map(
  ({ name, doc, alwaysOpen = false, members }) => ({
    name,
    doc,
    alwaysOpen,
    entries: members.map((declaration) => new Builtin(name, declaration)),
  }),
);

const byName = (entries: readonly Builtin[]): Map<string, Builtin> =>
  new Map(entries.map((entry) => [entry.name, entry]));

/** All that needs no prefix. */
export const GLOBALS: ReadonlyMap<string, Builtin> = byName(
  catalogue.flatMap(({ alwaysOpen, entries }) => (alwaysOpen ? entries : [])),
);

/** The home of `#true` and `#false`. */
export const BOOL_MODULE: Module = {
  name: 'Builtin',
  doc: 'Holds `bool` and the options.',
  alwaysOpen: true,
  members: new Map(),
};

export const MODULES: ReadonlyMap<string, Module> = new Map(
  [
    ...catalogue.map(({ name, doc, alwaysOpen, entries }) => {
      return { name, doc, alwaysOpen, members: name === BASE.name ? GLOBALS : byName(entries) };
    }),
    BOOL_MODULE,
  ].map((module) => [module.name, module]),
);

/** As a script writes it where nothing is opened: `sqrt`, `Array.map`, `+`. */
export function writtenName({ module, name }: Builtin): string {
  return MODULES.get(module)!.alwaysOpen ? name.replace('prefix ', '') : `${module}.${name}`;
}
