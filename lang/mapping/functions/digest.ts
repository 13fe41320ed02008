import { sha256 } from '@noble/hashes/sha2.js';
import { deeper, spend } from '../limits.ts';
import { doubleOf, isInteger } from '../values/numbers.ts';
import { isNumeric, keysOf, type Value } from '../values/value.ts';

const TAG = { null: 0x00, true: 0x01, false: 0x02, number: 0x04, string: 0x08, array: 0x10, object: 0x20 };
const STEPS_PER_PART = 30;

/** SHA-256, in base64, of the values' encodings: a tag, then 8 big-endian bytes for a number or a count, then content. */
export function digest(...values: Value[]): string {
  const hash = sha256.create();
  const head = new Uint8Array(9);
  const view = new DataView(head.buffer);
  const addText = (text: string): void => {
    spend(STEPS_PER_PART + (text.length >> 1));
    hash.update(new TextEncoder().encode(text));
  };
  const addInteger = (tag: number, integer: number | bigint): void => {
    head[0] = tag;
    view.setBigUint64(1, BigInt.asUintN(64, BigInt(integer)));
    hash.update(head);
  };
  const add = (value: Value, depth: number): void => {
    spend(STEPS_PER_PART);
    if (value === null || typeof value === 'boolean') hash.update(Uint8Array.of(TAG[`${value}`]));
    else if (typeof value === 'string') {
      hash.update(Uint8Array.of(TAG.string));
      addText(value);
    } else if (isNumeric(value)) {
      view.setFloat64(1, doubleOf(value));
      addInteger(TAG.number, isInteger(value) ? value : view.getBigUint64(1));
    } else if (Array.isArray(value)) {
      addInteger(TAG.array, value.length);
      for (const element of value) add(element, deeper(depth));
    } else {
      const keys = keysOf(value);
      addInteger(TAG.object, keys.length);
      for (const key of keys) {
        addText(key);
        add(value[key]!, deeper(depth));
      }
    }
  };
  for (const value of values) add(value, 0);
  return btoa(String.fromCharCode(...hash.digest()));
}
