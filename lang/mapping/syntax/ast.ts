import type { Span } from '../../diagnostics.ts';
import type { Value } from '../values/value.ts';

export interface Name extends Span {
  name: string;
}

/** The span is the operator's. */
export type Step = Span & ({ operator: string; right: Expr } | { operator: 'is' | 'is not'; type: string });

/** The span is the key's, or that of the brackets. */
export type Selector = Span & ({ key: string } | { index: Expr });

export interface Spread extends Span {
  kind: 'spread';
  source: Expr;
}

export interface Entry {
  kind: 'entry';
  key: Expr;
  value: Expr;
}

export interface Call extends Span {
  kind: 'call';
  callee: Name;
  /** With the receiver first, if it has one. */
  args: Argument[];
}

export type Expr =
  | Call
  | (Span &
      (
        | { kind: 'literal'; value: Value }
        | { kind: 'template'; parts: Expr[] }
        | { kind: 'variable'; name: string }
        | { kind: 'array'; elements: (Expr | Spread)[] }
        | { kind: 'object'; entries: (Entry | Spread)[] }
        /** The operators are in the order in which they apply. */
        | { kind: 'prefixed'; operators: Name[]; operand: Expr }
        /** Operators of one level, applied from the left. */
        | { kind: 'operation'; first: Expr; steps: Step[] }
        | { kind: 'selection'; receiver: Expr; selectors: Selector[] }
        | { kind: 'conditional'; branches: { condition: Expr; result: Expr }[]; otherwise: Expr | undefined }
      ));

export interface Definition {
  name: Name;
  value: Argument;
}

/** A whole mapping, or what follows `=>`. */
export interface Body {
  definitions: Definition[];
  result: Expr;
}

export interface Lambda extends Span, Body {
  kind: 'lambda';
  parameters: Name[];
}

export type Argument = Expr | Lambda;
