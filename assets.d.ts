// Files that the bundler turns into modules.

declare module '*.grammar' {
  import type { LRParser } from '@lezer/lr';
  export const parser: LRParser;
}

declare module '*.inferno?raw' {
  const source: string;
  export default source;
}
