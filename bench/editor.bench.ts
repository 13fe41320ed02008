import { type Tree, TreeFragment } from '@lezer/common';
import { applyEdits, type TextEdit } from '#lang/diagnostics.ts';
import { highlightingParser as parser } from '#lang/inferno/editor/index.ts';
import { check } from '#lang/inferno/index.ts';
import type { Case, Cases } from './case.ts';

const FRAME_MS = 16;
const PUMPS = 12;

/** 25 lines that work out one pump's day, in the style of the sample project's scripts. */
function pumpSection(n: number): string {
  return `// Pump ${n}: its hours, starts and current over the last day.
let recent${n} = valuesBetween run${n} (Time.hoursBefore ?now 24) ?now in
let samples${n} =
  match latestValueAndTimeBefore (Time.hoursBefore ?now 24) run${n} with {
    | Some earlier -> Array.cons earlier recent${n}
    | None -> recent${n}
  } in
let spanBetween${n} = fun this next -> {
  running = fst this > 0.0;
  isStart = fst this <= 0.0 && fst next > 0.0;
  known = snd next <= snd this + Time.minutes 5;
  seconds = Time.timeToInt (snd next) - Time.timeToInt (snd this)
} in
let spans${n} = zipWith spanBetween${n} samples${n} (Array.drop 1 samples${n}) in
let hours${n} = Array.sum [span.seconds | span <- spans${n}, if span.running] / 3600.0 in
let starts${n} = Array.length [span | span <- spans${n}, if span.known && span.isStart] in
let current${n} = Array.average [fst sample | sample <- valuesBetween amps${n} (?now - Time.days 1) ?now] in
let score${n} =
  if starts${n} > 6 * 24 then 3.0
  else if hours${n} > 20 then 2.0
  else limit 0.0 1.0 ((current${n} ? 0.0) / 42.5 - 1) in

let note${n} = \`Pump ${n} ran \${roundTo 1 hours${n}} h, with \${starts${n}} starts\` in
let worst${n} = ${n === 1 ? 'score1' : `max worst${n - 1} score${n}`} in

`;
}

const SCRIPT = `${Array.from({ length: PUMPS }, (_, index) => pumpSection(index + 1)).join('')}worst${PUMPS}\n`;

/** Each pass makes one edit of the sound script, in the next pump's lines, as the editor would see it. */
function editCase(what: string, after: string, insert: string, finds: 'parse' | 'type' | undefined): Case {
  const tree: Tree = parser.parse(SCRIPT);
  const edits = SCRIPT.split(after)
    .slice(0, -1)
    .map((_, index, parts): TextEdit => {
      const at = parts.slice(0, index + 1).join(after).length + after.length;
      return { from: at, to: at, insert };
    });
  const sources = edits.map((edit) => applyEdits(SCRIPT, [edit]));
  return {
    name: `Diagnostics for ${SCRIPT.split('\n').length - 1} lines, after an edit that ${what}`,
    work(pass) {
      const [{ from }, source] = [edits[pass % PUMPS]!, sources[pass % PUMPS]!];
      const change = { fromA: from, toA: from, fromB: from, toB: from + insert.length };
      const fragments = TreeFragment.applyChanges(TreeFragment.addTree(tree), [change]);
      const { diagnostics } = check(source, { tree: parser.parse(source, fragments), freeNamesAreInputs: true });
      const found = diagnostics.find(({ severity }) => severity === 'error');
      if (found?.kind !== finds) throw new Error(`The edit was meant to be one that ${what}. ${found?.message ?? ''}`);
    },
    baseline: { name: 'parsing it afresh, with no checking', work: (pass) => parser.parse(sources[pass % PUMPS]!) },
    warmUps: 5 * PUMPS,
    passes: 20 * PUMPS,
    target: { milliseconds: FRAME_MS },
  };
}

export const cases: Cases = () => [
  editCase('leaves it sound', '/ 42.5', '1', undefined),
  editCase('makes a type error', 'Time.minutes 5', '.5', 'type'),
  editCase('leaves a bracket open', 'seconds = ', '(', 'parse'),
];
