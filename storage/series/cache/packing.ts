// The samples of a status signal as 32-bit words, which are some ten times quicker to fetch than rows.
//
//   the number of different values, then each as two words
//   runs of equal values, each a word: its length, and above that the value's number
//   stretches of intervals, each two words (its length and above that a width; its least interval), then by how much
//   each interval exceeds the least, in so many bits

const STRETCH = 128;
const MOST_VALUES = 256;
const SAMPLES_PER_RUN = 4;
const LONGEST_INTERVAL = 2 ** 30;
const LENGTH_BITS = 20;
const LENGTH_MASK = 2 ** LENGTH_BITS - 1;

/** An even number of words, or nothing where the samples do not pack well. */
export function pack(times: Float64Array, values: Float64Array): Uint32Array | undefined {
  const words = packValues(values);
  if (!words || !packTimes(times, words)) return undefined;
  const packed = new Uint32Array(words.length + (words.length & 1));
  packed.set(words);
  return packed;
}

/** Adds to `words`, unless an interval is too long. */
function packTimes(times: Float64Array, words: number[]): boolean {
  let steady = -1;
  for (let start = 1; start < times.length; start += STRETCH) {
    const end = Math.min(times.length, start + STRETCH);
    let least = Infinity;
    let most = 0;
    for (let index = start; index < end; index++) {
      const interval = times[index]! - times[index - 1]!;
      if (interval < least) least = interval;
      if (interval > most) most = interval;
    }
    if (most > LONGEST_INTERVAL) return false;
    const width = 32 - Math.clz32(most - least);
    if (width === 0 && steady >= 0 && words[steady + 1] === least) {
      words[steady]! += end - start;
      continue;
    }
    steady = width === 0 ? words.length : -1;
    words.push((end - start) | (width << LENGTH_BITS), least);
    for (let index = start, bit = 0; index < end && width > 0; index++, bit = (bit + width) & 31) {
      const excess = times[index]! - times[index - 1]! - least;
      if (bit === 0) words.push(0);
      words[words.length - 1]! |= excess << bit;
      if (bit + width > 32) words.push(excess >>> (32 - bit));
    }
  }
  return true;
}

function packValues(values: Float64Array): number[] | undefined {
  const different: number[] = [];
  const runs: number[] = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    const value = values[start]!;
    while (end < values.length && Object.is(values[end], value)) end++;
    let number = different.findIndex((other) => Object.is(other, value));
    if (number < 0) number = different.push(value) - 1;
    runs.push((end - start) | (number << LENGTH_BITS));
    if (number >= MOST_VALUES || runs.length > 1 + values.length / SAMPLES_PER_RUN) return undefined;
  }
  return [different.length, ...new Int32Array(Float64Array.from(different).buffer)].concat(runs);
}

/** Fills `times` and `values`, which have the block's length. False where the words run out first. */
export function unpack(words: Uint32Array, firstTime: number, times: Float64Array, values: Float64Array): boolean {
  let at = 1 + 2 * words[0]!;
  const different = new Float64Array(words.slice(1, at).buffer);
  for (let index = 0; index < values.length; at++) {
    if (at >= words.length) return false;
    const end = index + (words[at]! & LENGTH_MASK);
    const value = different[words[at]! >>> LENGTH_BITS]!;
    while (index < end) values[index++] = value;
  }

  let time = (times[0] = firstTime);
  for (let index = 1; index < times.length;) {
    if (at >= words.length) return false;
    const end = index + (words[at]! & LENGTH_MASK);
    const width = words[at++]! >>> LENGTH_BITS;
    const least = words[at++]!;
    if (width === 0) while (index < end) times[index++] = time += least;
    const mask = 2 ** width - 1;
    let bit = 0;
    for (; index < end; bit += width) {
      const word = at + (bit >>> 5);
      const shift = bit & 31;
      const spilled = shift + width > 32 ? words[word + 1]! << (32 - shift) : 0;
      times[index++] = time += least + (((words[word]! >>> shift) | spilled) & mask);
    }
    at += (bit + 31) >>> 5;
  }
  return at <= words.length;
}
