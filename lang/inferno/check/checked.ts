import type { Tree } from '@lezer/common';
import type { Diagnostic, Span } from '../../diagnostics.ts';
import type { Builtin } from '../prelude/builtin.ts';
import type { Module } from '../prelude/modules.ts';
import type { Expr, Identifier } from '../syntax/ast.ts';
import type { Type } from '../types/type.ts';

/** Where a variable gets its value. */
export interface Binder {
  kind: 'let' | 'parameter' | 'generator' | 'pattern' | 'input';
  name: string;
  /** The name where it is bound. It is the very node of the syntax tree. An input has none. */
  definition: Identifier | undefined;
  type: Type;
  /** What a `let` binds. */
  value?: Expr;
  /** Every place that reads it. */
  uses: Span[];
}

/** What a name refers to. */
export type Target = Binder | Builtin;

export type HostImplicit = 'now' | 'until' | 'resolution';

export interface ScriptInput {
  name: string;
  /** Where the script would take any type, this has a variable: `series of 'a`. */
  type: Type;
  uses: Span[];
  /** It is read somewhere outside every `let ?until`. A period parameter bound to it makes this script one too. */
  seesHostUntil: boolean;
}

export interface VisibleNames {
  /** Variables, inputs and opened members. The rest of the prelude (`GLOBALS`) lies beneath them. */
  values: Map<string, Target>;
  /** With aliases. */
  modules: Map<string, Module>;
}

/** All that is known of a script. Where it has errors, this holds as much as could be worked out. */
export interface Checked {
  /** For checking the same source again. */
  tree?: Tree;
  source: string;
  ast: Expr;
  /** In source order. While there are syntax errors, only those. */
  diagnostics: Diagnostic[];
  /** It has no errors, so it can be compiled. It may have warnings. */
  ok: boolean;
  type: Type;
  /** The inputs that it uses, in order of first use. */
  inputs: ScriptInput[];
  /** The host's implicits that it reads outside its own `let ?…`. With `until`, it is a period parameter. */
  implicits: ReadonlySet<HostImplicit>;
  /** Every implicit that is available or mentioned. */
  implicitTypes: ReadonlyMap<string, Type>;
  /** The type of every expression and operator. A part comes before the whole that holds it. */
  types: ReadonlyMap<Expr, Type>;
  /** For each name, operator and `Module.member`. In `r.field` it is for the `r`. */
  targets: ReadonlyMap<Expr, Target>;
  /** For each use of the prelude, the types of its scheme's variables. */
  typeArguments: ReadonlyMap<Expr, readonly Type[]>;
  binders: readonly Binder[];
  scopeAt(offset: number): VisibleNames;
}
