// A project as plain lists, by the rules in docs/upkeep.md. An undone change is left out, and all is played again.

/** Every file covers [0, END]. */
export const END = 100_000;

/** Each series by id: `{imported: Map(time → value or null), isStep, corrections}`. */
export function play(changes) {
  const series = new Map();
  let former = [];
  let corrections = [];
  for (const change of changes) {
    const { kind, from, to } = change;
    if (kind === 'import') {
      // The oldest id of a series first, so that the newest wins.
      const age = (tag) => former.findIndex(([id]) => id === tag) + 1 || Infinity;
      for (const tag of Object.keys(change.tags).sort((a, b) => age(a) - age(b) || 0)) {
        const id = former.find(([earlier]) => earlier === tag)?.[1] ?? tag;
        series.set(id, [...(series.get(id) ?? []), ...change.tags[tag]]);
      }
    } else if (kind === 'rename' || kind === 'merge') {
      if (series.has(from)) series.set(to, [...series.get(from), ...(series.get(to) ?? [])]);
      series.delete(from);
      const renamed = (id) => (id === from ? to : id);
      former = [...former.filter(([id]) => id !== to).map(([id, current]) => [id, renamed(current)]), [from, to]];
      if (kind === 'rename') corrections = corrections.filter((one) => one.series !== to);
      corrections = corrections.map((one) => ({ ...one, series: renamed(one.series), source: renamed(one.source) }));
    } else if (kind === 'remove') {
      series.delete(from);
      corrections = corrections.filter((one) => one.series !== from);
    } else if (kind === 'uncorrect') corrections = corrections.filter(({ id }) => id !== change.id);
    else corrections.push(change);
  }
  return new Project(series, corrections);
}

class Project {
  constructor(series, corrections) {
    Object.assign(this, { series, corrections });
  }

  isStep(id) {
    return this.series.get(id).every(([, value]) => value === null || value === 0 || value === 1);
  }

  /** Rows `{time, value, isLogged, holds}`, the last of them unknown. */
  raw(id) {
    const holds = this.isStep(id);
    const samples = [...new Map(this.series.get(id))].sort(([a], [b]) => a - b);
    return [...samples.map(([time, value]) => ({ time, value, isLogged: true, holds })), hidden(END, null)];
  }

  reads(id, other, seen = new Set()) {
    if (id === other || seen.has(id)) return id === other;
    seen.add(id);
    return this.corrections.some((one) => one.series === id && one.source && this.reads(one.source, other, seen));
  }

  corrected(id) {
    let rows = this.raw(id);
    for (const { series, kind, from, to, factor, source } of this.corrections) {
      if (series !== id) continue;
      const isInside = ({ time }) => from <= time && time < to;
      if (kind === 'scale') {
        rows = rows.map((row) =>
          isInside(row) && row.value !== null ? { ...row, value: row.value * factor + 0 } : row,
        );
        continue;
      }
      const isStep = this.isStep(id);
      const isFill = kind === 'use' && this.series.has(source) && !this.reads(source, id);
      const other = isFill ? this.corrected(source) : rows.map((row) => ({ ...row, value: null }));
      const inside = [rowAt(other, from), ...other.filter(isInside), ...(isStep ? [] : [rowAt(other, to - 1)])].map(
        (row) => ({
          ...row,
          holds: isStep || row.holds || row.time === to - 1,
        }),
      );
      const before = { ...rowAt(rows, from - 1), holds: true };
      const after = rowAt(rows, to);
      // No line leads to a replaced sample, or from one.
      const [previous, next] = [rows.findLast(({ time }) => time < from), rows.find(({ time }) => time >= to)];
      const replaced = rows.findLast(({ time }) => time <= to);
      if (previous && rows.some(isInside)) before.value = previous.value;
      if (replaced && isInside(replaced) && !replaced.holds && after.value !== null) after.value = next.value;
      for (const edge of isFill && isStep ? [inside[0], after] : []) edge.isLogged ||= edge.value !== null;
      const all = [...rows.filter(({ time }) => time < from - 1), before, ...inside, after];
      all.push(...rows.filter(({ time }) => time > to));
      rows = all.filter((row, index) => row.time !== all[index - 1]?.time);
    }
    return rows;
  }
}

export function valueAt(rows, at) {
  const index = rows.findLastIndex(({ time }) => time <= at);
  const [row, next] = [rows[index], rows[index + 1]];
  if (!row || row.value === null || row.holds || next.value === null) return row?.value ?? null;
  return row.value + ((next.value - row.value) * (at - row.time)) / (next.time - row.time);
}

/** The known milliseconds of a window, and its area in value × seconds. */
export function measure(rows, from, to) {
  const cuts = [from, ...rows.map(({ time }) => time).filter((time) => from < time && time < to), to];
  const pieces = cuts.slice(1).map((end, index) => [end - cuts[index], valueAt(rows, (end + cuts[index]) / 2)]);
  const known = pieces.filter(([, value]) => value !== null);
  return {
    known: known.reduce((sum, [length]) => sum + length, 0),
    area: known.length > 0 ? known.reduce((sum, [length, value]) => sum + (length * value) / 1000, 0) : null,
  };
}

function rowAt(rows, at) {
  const row = rows.findLast(({ time }) => time <= at);
  return row?.time === at ? { ...row } : { ...hidden(at, valueAt(rows, at)), holds: row?.holds };
}

function hidden(time, value) {
  return { time, value, isLogged: false };
}
