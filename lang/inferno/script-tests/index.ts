// Tests that a script carries in its comments. docs/scripts.md describes their lines.

export { isExpected } from './compare.ts';
export { declaredInputs, type Expectation, readTests, type ScriptTest, type TestInput } from './read.ts';
export type { TestSeries } from './samples.ts';
