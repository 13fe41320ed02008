// The samples of a status signal as 32-bit words, which are some ten times quicker to fetch than rows.
//
//   the number of different values, then each as two words
//   runs of equal values, each a word: its length, and above that the value's number
//   stretches of intervals, each two words (its length and above that a width; its least interval), then by how much
//   each interval exceeds the least, in so many bits

const STRETCH = 128;
const MOST_VALUES = 256;
export const LONGEST_INTERVAL = 2 ** 30;
const LENGTH_BITS = 20;
const LENGTH_MASK = 2 ** LENGTH_BITS - 1;

/** Nothing, where the samples do not pack well: as where runs are shorter than `samplesPerRun`, on average. */
export function pack(times: Float64Array, values: Float64Array, samplesPerRun = 4): Uint32Array | undefined {
  const words = packValues(values, samplesPerRun);
  return words && packTimes(times, words);
}

/** The values of packed samples, at as many other times. */
export function withTimes(words: Uint32Array, times: Float64Array): Uint32Array | undefined {
  return packTimes(times, words.subarray(0, runsIn(words, times.length)!.next));
}

/** As `Object.is`, which V8 does not inline for numbers. */
export function isSame(a: number, b: number): boolean {
  return a === b ? a !== 0 || 1 / a === 1 / b : a !== a && b !== b;
}

let room = new Int32Array(0);

/** Gives them after the words of the values, unless an interval is too long. */
function packTimes(times: Float64Array, ofValues: ArrayLike<number>): Uint32Array | undefined {
  if (room.length < ofValues.length + 2 * times.length + 3) {
    room = new Int32Array(ofValues.length + 2 * times.length + 3);
  }
  const words = room;
  words.set(ofValues);
  let at = ofValues.length;
  for (let start = 1, steady = -1; start < times.length; start += STRETCH) {
    const end = Math.min(times.length, start + STRETCH);
    let least = Infinity;
    let most = 0;
    for (let index = start; index < end; index++) {
      const interval = times[index]! - times[index - 1]!;
      if (interval < least) least = interval;
      if (interval > most) most = interval;
    }
    if (most > LONGEST_INTERVAL) return undefined;
    const width = 32 - Math.clz32(most - least);
    if (width === 0 && steady >= 0 && words[steady + 1] === least) {
      words[steady]! += end - start;
      continue;
    }
    steady = width === 0 ? at : -1;
    words[at++] = (end - start) | (width << LENGTH_BITS);
    words[at++] = least;
    let word = 0;
    let bit = 0;
    for (let index = start; index < end && width > 0; index++) {
      const excess = (times[index]! - times[index - 1]! - least) | 0;
      word |= excess << bit;
      if ((bit += width) < 32) continue;
      words[at++] = word;
      word = excess >>> (width - (bit -= 32));
    }
    if (bit > 0) words[at++] = word;
  }
  // The last word lets four bytes be read at any interval.
  words[at++] = 0;
  return new Uint32Array(words.buffer.slice(0, 4 * at));
}

function packValues(values: Float64Array, samplesPerRun: number): number[] | undefined {
  const different: number[] = [];
  const runs: number[] = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    const value = values[start]!;
    while (end < values.length && isSame(values[end]!, value)) end++;
    let number = 0;
    while (number < different.length && !isSame(different[number]!, value)) number++;
    if (number === different.length) different.push(value);
    runs.push((end - start) | (number << LENGTH_BITS));
    if (number >= MOST_VALUES || runs.length > 1 + values.length / samplesPerRun) return undefined;
  }
  return [different.length, ...new Int32Array(Float64Array.from(different).buffer)].concat(runs);
}

/** Fills `times` and `values`, which have the block's length. False where the words run out first. */
export function unpack(words: Uint32Array, firstTime: number, times: Float64Array, values: Float64Array): boolean {
  const runs = runsIn(words, values.length);
  if (!runs) return false;
  for (let run = 0, index = 0; run < runs.ends.length; run++) {
    for (const end = runs.ends[run]!, value = runs.values[run]!; index < end;) values[index++] = value;
  }
  return unpackTimes(words, runs.next, firstTime, times);
}

/** Of `count` samples: the index after each run, its value, and the word at which the intervals start. */
export function runsIn(
  words: Uint32Array,
  count: number,
): { ends: number[]; values: number[]; next: number } | undefined {
  let next = 1 + 2 * words[0]!;
  if (!(next < words.length)) return undefined;
  const different = new Float64Array(words.slice(1, next).buffer);
  const [ends, values]: [number[], number[]] = [[], []];
  for (let end = 0; end < count; next++) {
    if (next >= words.length) return undefined;
    ends.push((end = Math.min(count, end + (words[next]! & LENGTH_MASK))));
    values.push(different[words[next]! >>> LENGTH_BITS]!);
  }
  return { ends, values, next };
}

export function unpackTimes(words: Uint32Array, from: number, firstTime: number, times: Float64Array): boolean {
  const bytes = new DataView(words.buffer, words.byteOffset, words.byteLength);
  times[0] = firstTime;
  // Read back, it is known to be a number, so V8 does not box it in each round.
  let time = +times[0];
  for (let index = 1, at = from; index < times.length;) {
    if (at + 2 >= words.length) return false;
    const end = Math.min(times.length, index + (words[at]! & LENGTH_MASK));
    const width = words[at]! >>> LENGTH_BITS;
    const least = words[at + 1]! | 0;
    const mask = ~(-1 << width);
    let bit = (at + 2) << 5;
    at = (bit + (end - index) * width + 31) >> 5;
    if (at >= words.length) return false;
    if (width === 0) while (index < end) times[index++] = time += least;
    // Up to 25 bits lie within four bytes, wherever they start.
    for (; width <= 25 && index < end; bit += width) {
      times[index++] = time += least + ((bytes.getInt32(bit >> 3, true) >> (bit & 7)) & mask);
    }
    for (; index < end; bit += width) {
      const spilled = (words[(bit >> 5) + 1]! << 1) << (31 - (bit & 31));
      times[index++] = time += least + (((words[bit >> 5]! >>> (bit & 31)) | spilled) & mask);
    }
  }
  return true;
}
