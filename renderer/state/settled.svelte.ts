import { untrack } from 'svelte';

/** Follows `read` once it has held still for a while: what to give a `Query` while the user types or drags. */
export function settled<Value>(read: () => Value, delayMs: number): { readonly value: Value } {
  let value = $state.raw(untrack(read));
  $effect(() => {
    const next = read();
    const timer = setTimeout(() => (value = next), delayMs);
    return () => clearTimeout(timer);
  });
  return {
    get value() {
      return value;
    },
  };
}
