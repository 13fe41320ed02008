import type { Runtime } from '../runtime/runtime.ts';
import { type Closure, contentOf, some, type Value } from '../runtime/values.ts';
import type { ModuleDeclaration } from './builtin.ts';

export const OPTION: ModuleDeclaration = {
  name: 'Option',
  doc: 'An option is `Some value` or `None`. Whatever may have no answer gives one, such as reading a series.',
  members: [
    {
      name: 'map',
      type: "('a -> 'b) -> option of 'a -> option of 'b",
      doc: 'Changes the content with a function. `None` stays `None`.',
      examples: { 'Option.map (fun feet -> feet * 12) (Some 2.5)': 'Some 30.0' },
      run: (change: Closure, option: Value) => (option === null ? null : some(change(contentOf(option)))),
    },
    {
      name: 'flatMap',
      type: "('a -> option of 'b) -> option of 'a -> option of 'b",
      doc: 'As `Option.map`, for a function that gives an option itself.',
      examples: { 'Option.flatMap Array.average (Some [1, 2])': 'Some 1.5' },
      run: (change: Closure, option: Value) => (option === null ? null : change(contentOf(option))),
    },
    {
      name: 'reduce',
      type: "('a -> 'b) -> 'b -> option of 'a -> 'b",
      doc: '`Option.reduce f default option` is `f` of the content, or the default for `None`.',
      examples: { 'Option.reduce (fun x -> x > 0) #false None': '#false' },
      run: (change: Closure, fallback: Value, option: Value) =>
        option === null ? fallback : change(contentOf(option)),
    },
    {
      name: 'join',
      type: "option of option of 'a -> option of 'a",
      doc: 'Makes one option of an option inside another.',
      examples: { 'Option.join (Some (Some 1.5))': 'Some 1.5', 'Option.join (Some None)': 'None' },
      run: contentOf,
    },
    {
      name: 'singleton',
      type: "'a -> option of 'a",
      doc: '`Some` as a function.',
      examples: { 'Array.map Option.singleton [1.5]': '[Some 1.5]' },
      run: some,
    },
    {
      name: 'mergeTuple',
      type: "(option of 'a, option of 'b) -> option of ('a, 'b)",
      doc: 'Both contents as a pair, or `None` if either is missing.',
      examples: { 'Option.mergeTuple (Some 480, Some 12)': 'Some (480.0, 12.0)' },
      run: ([left, right]: [Value, Value], { meter }: Runtime) => {
        meter.newArray(2);
        return left === null || right === null ? null : [contentOf(left), contentOf(right)];
      },
    },
    {
      name: 'traverse',
      type: "('a -> option of 'b) -> array of 'a -> option of array of 'b",
      doc: "A function's results for all the elements, or `None` as soon as one result is `None`.",
      examples: {
        'Option.traverse id [Some 1, Some 2]': 'Some [1.0,2.0]',
        'Option.traverse id [Some 1, None]': 'None',
      },
      run: (change: Closure, array: Value[], { meter }: Runtime) => {
        const contents: Value[] = [];
        const loop = meter.loop();
        for (const item of array) {
          const option = change(item);
          if (option === null) return null;
          meter.append(contents, contentOf(option));
          loop.step(contents);
        }
        return contents;
      },
    },
  ],
};
