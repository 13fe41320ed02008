// What the bundler supplies.

declare module '*.grammar' {
  import type { LRParser } from '@lezer/lr';
  export const parser: LRParser;
}

declare module '*.inferno?raw' {
  const source: string;
  export default source;
}

declare module '*.sql?raw' {
  const statements: string;
  export default statements;
}

/** The version in package.json, put in by the bundler. */
declare const WEIR_VERSION: string;

declare module '*.css?raw' {
  const rules: string;
  export default rules;
}

interface ImportMeta {
  /** The text of each file that matches, by its path. */
  glob(pattern: string, options: { query: '?raw'; import: 'default'; eager: true }): Record<string, string>;
}
