import type { CatalogueEntry } from '../../catalogue.ts';

/** A piece of syntax, for hover, completion and the reference. Its name is the word that starts it, if one does. */
export interface Form extends CatalogueEntry {
  snippet?: string;
}

export const FORMS: readonly Form[] = [
  {
    name: 'let',
    signature: 'let name = value in …',
    doc: 'Names a value for the rest of the script.',
    examples: { 'let width = 3.0 in width * width': '9.0' },
    snippet: 'let ${name} = ${value} in\n${}',
  },
  {
    name: 'if',
    signature: 'if condition then … else …',
    doc: 'Chooses between two values of one type. The `else` is never optional.',
    examples: { 'if 4.2 > 4.0 then "high" else "normal"': '"high"' },
    snippet: 'if ${condition} then ${value} else ${otherwise}',
  },
  {
    name: 'match',
    signature: 'match value with { | pattern -> … }',
    doc: 'Takes the first arm whose pattern fits. The arms must cover every case. Use it to get at the value in an option.',
    examples: { 'match Some 2.0 with { | Some x -> x * 10.0 | None -> 0.0 }': '20.0' },
    snippet: 'match ${option} with {\n\t| Some ${value} -> ${result}\n\t| None -> ${otherwise}\n}',
  },
  {
    name: 'fun',
    signature: 'fun parameter -> …',
    doc: 'Makes a function. To call one, write its arguments after it, with spaces between them.',
    examples: { 'let area = fun w h -> w * h in area 2.0 3.0': '6.0' },
    snippet: 'fun ${x} -> ${result}',
  },
  {
    name: 'comprehension',
    signature: '[value | name <- array, if condition]',
    doc: 'Makes an array from the elements of another. The `if` may be left out. Give the result to `Array.sum`, `Array.length` or `Array.average` to add up, count or average only some values.',
    examples: { 'Array.sum [x | x <- [1.0, 5.0, 7.0], if x > 2.0]': '12.0' },
    snippet: '[${3:value} | ${1:x} <- ${2:array}]',
  },
  {
    name: 'interpolation',
    signature: '`text ${value} text`',
    doc: 'Text in backticks shows the value of each `${…}` in it, and may have several lines.',
    examples: { '`level ${1.5} m`': '"level 1.5 m"' },
  },
  {
    name: 'Some',
    signature: 'Some value',
    doc: 'An option that holds a value. It takes in all that follows: `Some 1 + 2` is `Some (1 + 2)`.',
    examples: { 'Some 1.0 + 2.0': 'Some 3.0' },
  },
  {
    name: 'None',
    signature: 'None',
    doc: 'An option that holds nothing. As the result of a parameter, it is a gap.',
    examples: { 'None ? 0.0': '0.0' },
  },
  {
    name: 'assert',
    signature: 'assert condition in …',
    doc: 'Stops with an error unless the condition holds. It is checked in the editor and in tests, but not in a parameter.',
    examples: { 'assert 1 + 1 == 2 in "fine"': '"fine"' },
    snippet: 'assert ${condition} in\n${}',
  },
  {
    name: 'open',
    signature: 'open Module in …',
    doc: "Lets the rest of the script use a module's functions without their prefix.",
    examples: { 'open Array in length [7, 8]': '2' },
    snippet: 'open ${Module} in\n${}',
  },
];

export const HOST_IMPLICIT_DOCS: ReadonlyMap<string, string> = new Map([
  ['now', 'The time that the script is evaluated for: each point of a trend, or the start of a period.'],
  ['until', 'The end of the period that starts at `?now`. A script that reads it gives one value per period.'],
  ['resolution', 'The length of the chunks that `valueAt` and `valuesBetween` average over.'],
]);
