import { grouped } from '#core/groups.ts';
import type { TimeRange } from '#core/samples.ts';
import type { Basis, Fact } from './contents.ts';

interface Cause {
  text: string;
  /** Without one, it bears on all time. */
  span?: TimeRange;
}

const UNTRACED = 'data far from this period changed';

/** Gives what has changed in the inputs of a column: in a row's own time, or where nothing has there, at any other. */
export function causesOf(then: Basis, now: Basis, column: string): (row: TimeRange) => string[] {
  const [before, after] = [factsOf(then, column), factsOf(now, column)];
  if (after.size === 0) return () => ['the report no longer has this column: its asset, link or parameter is gone'];
  const causes = [...comings(after, before, 'was added'), ...comings(before, after, 'was taken back')];
  for (const [key, [fact]] of after) {
    const [old] = before.get(key) ?? [];
    if (!old || fact!.state === undefined) continue;
    if (old.state !== fact!.state) {
      causes.push({ text: `${fact!.thing} changed from [${old.state}] to [${fact!.state}]` });
    } else if (old.digest !== fact!.digest) causes.push({ text: `${fact!.thing} changed` });
  }
  return ({ from, to }) => {
    const own = causes.filter(({ span }) => !span || (span.from <= to && span.to >= from));
    const texts = new Set((own.length > 0 ? own : causes).map(({ text }) => text));
    return texts.size > 0 ? [...texts] : [UNTRACED];
  };
}

/** The imports and corrections that only `these` have. */
function comings(these: Map<string, Fact[]>, those: Map<string, Fact[]>, verb: string): Cause[] {
  return [...these]
    .filter(([key]) => !those.has(key))
    .flatMap(([, facts]) => facts.flatMap(({ thing, span }) => (span ? [{ text: `${thing} ${verb}`, span }] : [])));
}

function factsOf({ sources, columns }: Basis, column: string): Map<string, Fact[]> {
  const indexes = columns.find(([key]) => key === column)?.[1] ?? [];
  const facts = indexes.flatMap((index) => sources[index] ?? []);
  return grouped(facts, ({ key }) => key);
}
