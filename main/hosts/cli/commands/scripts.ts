import { type Command, InvalidArgumentError } from 'commander';
import { counted } from '#core/text.ts';
import { type Diagnostic, lineAndColumn } from '#lang/diagnostics.ts';
import type { TestResult } from '../../../script-files/run-tests.ts';
import { command } from '../options.ts';
import { findScriptFiles, openScriptFile, readScriptFile } from '../../../scripts/script-file.ts';
import type { Session } from '../session.ts';
import { answer, tell, warn } from '../terminal.ts';
import { expandWildcards } from '../wildcards.ts';
import { tellDiagnostics } from './evaluate.ts';

type Declared = [name: string, type: string | null][];

interface Output {
  json?: boolean;
}

export function addScriptCommands(program: Command, session: Session): void {
  command(program, 'check <path...>', 'type-check scripts', "check runtime.inferno --input run='series of double'")
    .option('--input <name[=type]>', 'take this name as an input; may be repeated', declaredInput)
    .action((paths: string[], options: Output & { input?: Declared }) => checkFiles(session, paths, options));

  command(program, 'fmt <path...>', 'format scripts in place', 'fmt scripts')
    .option('--check', 'change nothing, and fail if a file is not formatted')
    .action((paths: string[], options: Output & { check?: boolean }) => formatFiles(session, paths, options));

  command(program, 'test <path...>', 'run the tests that scripts carry in their comments', 'test scripts').action(
    (paths: string[], options: Output) => testFiles(session, paths, options),
  );
}

function declaredInput(text: string, earlier: Declared = []): Declared {
  const [, name, type] = /^(\p{L}[\p{L}\p{N}\p{M}_]*)(?:=(.+))?$/u.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as NAME or NAME=TYPE.');
  return [...earlier, [name, type ?? null]];
}

async function checkFiles({ api }: Session, paths: string[], options: Output & { input?: Declared }): Promise<void> {
  const results = [];
  for (const file of await findScriptFiles(await expandWildcards(paths))) {
    const source = await readScriptFile(file);
    const { diagnostics, ...result } = await api.scriptFiles.check({ source, inputs: options.input });
    tellDiagnostics(file, source, diagnostics);
    results.push({ file, ...result, diagnostics: placed(source, diagnostics) });
  }
  if (results.some(({ ok }) => !ok)) process.exitCode = 1;
  const lines = results.map(({ file, type, inputs }) => {
    const from = inputs.map((input) => `${input.name} : ${input.type}`).join(', ');
    return type === null ? `${file} has errors.` : `${file} gives ${type}${from && `, from ${from}`}`;
  });
  await answer(options, results, () => lines);
}

/** Every file is formatted before any is written, so a syntax error in one leaves all as they were. */
async function formatFiles({ api }: Session, paths: string[], options: Output & { check?: boolean }): Promise<void> {
  const results = [];
  const changes = [];
  for (const file of await findScriptFiles(await expandWildcards(paths))) {
    const script = await openScriptFile(file);
    const formatted = await api.scriptFiles.format({ source: script.text });
    const errors = 'errors' in formatted ? formatted.errors : [];
    tellDiagnostics(file, script.text, errors);
    const differs = 'text' in formatted && formatted.text !== script.text;
    if (differs) changes.push({ file, script, text: formatted.text });
    results.push({ file, differs, diagnostics: placed(script.text, errors) });
  }
  const refused = results.some(({ diagnostics }) => diagnostics.length > 0);
  const writes = !refused && !options.check;
  if (writes) {
    for (const { script } of changes) await script.checkWritable();
    for (const { script, text } of changes) await script.replace(text);
  }
  if (refused || (options.check && changes.length > 0)) process.exitCode = 1;
  const lines = changes.map(({ file }) => (writes ? `Formatted ${file}.` : `${file} is not formatted.`));
  if (refused) lines.push('No file was changed. Put the errors right first.');
  const json = results.map((result) => ({ ...result, written: writes && result.differs }));
  await answer(options, json, () =>
    lines.length > 0 ? lines : `Nothing to change in ${counted(results.length, 'file')}.`,
  );
}

async function testFiles({ api }: Session, paths: string[], options: Output): Promise<void> {
  const tests: (TestResult & { file: string })[] = [];
  const untested: string[] = [];
  for (const file of await findScriptFiles(await expandWildcards(paths))) {
    const results = await api.scriptFiles.test({ source: await readScriptFile(file) });
    if (results.length === 0) untested.push(file);
    tests.push(...results.map((result) => ({ file, ...result })));
  }
  warn(tests.flatMap(({ file, line, warnings }) => warnings.map((warning) => `${file}:${line}: ${warning}`)));
  const failed = tests.filter(({ failures }) => failures.length > 0).length;
  const passed = tests.length - failed;
  if (tests.length === 0) {
    tell('weir: No test was found. Begin one with the comment `// test: NAME`, or write an `assert`.');
  }
  if (failed > 0 || tests.length === 0) process.exitCode = 1;
  await answer(options, { passed, failed, tests, untested }, () => [
    ...tests.flatMap(testLines),
    ...untested.map((file) => `none  ${file}`),
    `${counted(passed, 'test')} passed, ${failed} failed.`,
  ]);
}

function testLines({ file, name, failures }: TestResult & { file: string }): string[] {
  const details = failures.flatMap((failure) => {
    const place = `  ${file}:${failure.line}:`;
    if ('message' in failure) return `${place} ${failure.message}`;
    return [place, `    expected ${failure.expected}`, `    found    ${failure.found}`];
  });
  return [`${failures.length > 0 ? 'FAIL' : 'ok  '}  ${file}: ${name}`, ...details];
}

function placed(source: string, diagnostics: Diagnostic[]): object[] {
  return diagnostics.map(({ severity, kind, message, from }) => ({
    severity,
    kind,
    message,
    ...lineAndColumn(source, from),
  }));
}
