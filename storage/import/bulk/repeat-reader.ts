// The innermost loop of a large import. It is one function that sees only typed arrays, because V8 then builds their
// places into its code and checks nothing but the bounds. That is about twice as quick as with objects.

/** What the loop shares with `Repeats`. */
export interface RepeatMemory {
  bytes: Uint8Array;
  view: DataView;
  /** By column: the byte after it, and 0 for any text, -1 for a value, or where in `shapes` a time has its shape. */
  marks: Int32Array;
  kinds: Int32Array;
  /** A shape is its length, the place and length of its minutes and seconds, and then a mask and a word for each four bytes. */
  shapes: Int32Array;
  /** For each byte of `:59:58.5…`, and each value of its lower half, the milliseconds that it adds. */
  worth: Int32Array;
  tens: Float64Array;
  decimalMark: number;
  /** Each known key is its number and then its words. `table` has their places, by open addressing. */
  pool: Int32Array;
  table: Int32Array;
  /** Where `pool` is free. Then, for a row whose key alone was unknown: where it ends there, and its place in `table`. */
  state: Int32Array;
  /** By row: where the next starts, the number of its key, and its milliseconds past the hour. */
  nexts: Int32Array;
  ids: Int32Array;
  rests: Int32Array;
  /** Row after row. NaN for a cell that is part of the key. */
  values: Float64Array;
}

/** Reads up to `most` rows that start at `from` or later and end by `size`, and gives how many. */
export type RepeatReader = (from: number, size: number, most: number, takesFractions: boolean) => number;

let copies = 0;

/** V8 builds the arrays in only where a function is made once, so each file gets a copy. */
export function repeatReader(memory: RepeatMemory): RepeatReader {
  const copy = new Function(`return ${readerOver.toString()} // ${copies++}`) as () => typeof readerOver;
  return copy()(memory);
}

/** It must use nothing from outside. */
function readerOver(memory: RepeatMemory): RepeatReader {
  const [QUOTE, MINUS, ZERO, ONES, LINE_ENDS] = [34, 45, 48, 0x01010101, 0x0a0a0a0a];

  return (from, size, most, takesFractions) => {
    // Only here, before the loops, does V8 take them for constants.
    const { bytes, view, marks, kinds, shapes, worth, tens, decimalMark } = memory;
    const { pool, table, state, nexts, ids, rests, values } = memory;
    const key = (state[0]! + 1) | 0;
    state[1] = 0;
    for (let row = 0, at = from | 0, cell = 0; ; row++) {
      if (row === most || at >= size) return row;
      let end = key;
      let hash = 0;
      let rest = 0;
      for (let column = 0; column < kinds.length; column++) {
        const kind = kinds[column]!;
        if (kind > 0) {
          const next = (at + shapes[kind]!) | 0;
          if (next > size) return row;
          for (let byte = at, word = (kind + 3) | 0; byte < next; byte = (byte + 4) | 0, word = (word + 2) | 0) {
            if ((view.getInt32(byte, true) & shapes[word]!) !== shapes[(word + 1) | 0]!) return row;
          }
          const clock = (at + shapes[kind + 1]!) | 0;
          for (let place = (shapes[kind + 2]! - 1) | 0; place > 0; place = (place - 1) | 0) {
            rest = (rest + worth[(place << 4) | (bytes[(clock + place) | 0]! & 15)]!) | 0;
          }
          at = next;
          continue;
        }

        const mark = marks[column]!;
        const quotes = bytes[at] === QUOTE ? 1 : 0;
        if (kind < 0) {
          const sign = bytes[(at + quotes) | 0] === MINUS ? 1 : 0;
          const first = (at + quotes + sign) | 0;
          let stop = first;
          let whole = 0;
          let point = -1;
          for (; ; stop = (stop + 1) | 0) {
            const byte = bytes[stop]!;
            if ((byte - ZERO) >>> 0 <= 9) whole = whole * 10 + (byte - ZERO);
            else if (byte === decimalMark && point < 0 && takesFractions) point = stop;
            else break;
          }
          const isNumber = stop > first && stop - first < tens.length && point !== first && point !== stop - 1;
          if (isNumber && bytes[(stop + quotes) | 0] === mark && (quotes === 0 || bytes[stop] === QUOTE)) {
            values[cell++] = ((1 - 2 * sign) * whole) / tens[point < 0 ? 0 : (stop - point - 1) | 0]!;
            at = (stop + quotes + 1) | 0;
            continue;
          }
          values[cell++] = NaN;
          pool[end++] = -3 - column;
        }

        // Within quotes, the mark is a letter like any other.
        if (quotes > 0) pool[end++] = -2;
        at = (at + quotes) | 0;
        for (const marksInWord = Math.imul(quotes > 0 ? QUOTE : mark, ONES); ; at = (at + 4) | 0) {
          if (end + 3 >= pool.length) return row;
          const word = view.getInt32(at, true);
          const one = word ^ marksInWord;
          const other = word ^ LINE_ENDS;
          // It has the top bit of the first byte that ends the cell or the line.
          const found = (((one - ONES) & ~one) | ((other - ONES) & ~other)) & 0x80808080;
          const own = word & (found ^ (found - 1));
          pool[end++] = own;
          hash = Math.imul(((hash << 5) | (hash >>> 27)) ^ own, 0x2c1b3c6d);
          if (found === 0) continue;
          at = (at + ((31 - Math.clz32(found ^ (found - 1))) >> 3)) | 0;
          break;
        }
        if (quotes > 0 && bytes[at++] !== QUOTE) return row;
        if (bytes[at] !== mark || (at = (at + 1) | 0) > size) return row;
      }
      if (rest < 0 || rest >= 3_600_000 || at > size) return row;
      nexts[row] = at;
      rests[row] = rest;

      // No key is the start of another. Like the words before a value's cell and a quoted one, this has a byte that UTF-8 lacks.
      pool[end++] = -1;
      for (let slot = (hash >>> 15) & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
        const known = table[slot]!;
        if (known === 0) {
          state[1] = end;
          state[2] = slot;
          return row;
        }
        let word = key;
        for (const apart = (known - key) | 0; word < end && pool[word] === pool[(word + apart) | 0];) word++;
        if (word < end) continue;
        ids[row] = pool[known - 1]!;
        break;
      }
    }
  };
}
