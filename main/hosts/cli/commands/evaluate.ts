import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import { WeirError, isCancellation, messageOf, throwIfCancelled } from '#core/errors.ts';
import { lineAndColumn, type Diagnostic } from '#lang/diagnostics.ts';
import type { Evaluation } from '../../../evaluation/evaluate.ts';
import { assignments, command, resolutionOption } from '../options.ts';
import { readScriptFile } from '../../../scripts/script-file.ts';
import type { Session } from '../session.ts';
import { answer, tell, warn, write } from '../terminal.ts';

interface EvalOptions {
  expression?: string;
  batch?: boolean;
  project?: string;
  asset?: string;
  input?: Record<string, string>;
  now?: string;
  until?: string;
  resolution?: number;
  json?: boolean;
}

export function addEvalCommand(program: Command, session: Session): void {
  command(
    program,
    'eval [file]',
    'evaluate an Inferno script once',
    "eval -e 'latestValue level' --project plant.weir --input level=LS07_LEVEL --now 2026-03-01T06:00",
  )
    .option('-e, --expression <source>', 'the script itself, in place of a file')
    .option('--batch', 'read lines {"id", "src"} from standard input, and answer each with a line')
    .option('--project <project>', 'where the inputs are')
    .option('--asset <id>', "bind the script's inputs to this asset's roles and properties")
    .option('--input <name=source>', 'bind an input to a series; may be repeated', assignments)
    .option('--now <time>', "?now (default: the clock's time)")
    .option('--until <time>', '?until, the end of a period')
    .addOption(resolutionOption())
    .action(async (file: string | undefined, options: EvalOptions) => {
      const { expression, batch, project, asset, input, now, until, resolution } = options;
      if ([file, expression, batch].filter((given) => given !== undefined).length !== 1) {
        throw new WeirError('Give one of a file, -e SOURCE and --batch.', 'usage');
      }
      if (asset !== undefined && project === undefined) throw new WeirError('--asset needs --project.', 'usage');
      session.prepare('evaluation', { runsScripts: project !== undefined });
      const source = file === undefined ? expression : await readScriptFile(file);
      const api = project === undefined ? session.api : await session.open(project, 'read');
      const evaluate = (script: string): Promise<Evaluation> =>
        api.evaluation.once({ source: script, asset, inputs: input, now, until, resolution });
      if (source === undefined) return evaluateLines(evaluate, session.signal);

      const evaluation = await evaluate(source);
      tellDiagnostics(file ?? 'script', source, evaluation.diagnostics);
      warn(evaluation.warnings);
      if ('error' in evaluation) process.exitCode = 1;
      if (options.json) await answer(options, outcomeOf(evaluation), () => []);
      else if ('text' in evaluation) await answer(options, null, () => `${evaluation.text} : ${evaluation.type}`);
    });
}

/** In the form that editors and build tools follow to the place. */
export function tellDiagnostics(file: string, source: string, diagnostics: readonly Diagnostic[]): void {
  for (const { from, severity, kind, message } of diagnostics) {
    const { line, column } = lineAndColumn(source, from);
    tell(`${file}:${line}:${column}: ${severity === 'error' ? `${kind} error` : 'warning'}: ${message}`);
  }
}

function outcomeOf(evaluation: Evaluation): object {
  if (!('error' in evaluation)) return { type: evaluation.type, value: evaluation.value };
  const { error, message, line, column } = evaluation;
  return { error, message, line, column };
}

async function evaluateLines(evaluate: (source: string) => Promise<Evaluation>, signal: AbortSignal): Promise<void> {
  const failure = (error: Diagnostic['kind'], message: string): object => ({ error, message, line: 1, column: 1 });
  let number = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity, signal })) {
    number++;
    if (line.trim() === '') continue;
    const { id = null, src } = parseObject(line.trim());
    let outcome = failure('parse', `Line ${number} of the input is not a JSON object with a text "src".`);
    if (typeof src === 'string') {
      // Whatever befalls one script, the others are still answered.
      outcome = await evaluate(src).then(outcomeOf, (error: unknown) => {
        if (isCancellation(error)) throw error;
        return failure('runtime', messageOf(error));
      });
    }
    await write(`${JSON.stringify({ id, ...outcome })}\n`);
  }
  throwIfCancelled(signal);
}

function parseObject(line: string): { id?: unknown; src?: unknown } {
  try {
    return Object(JSON.parse(line)) as object;
  } catch {
    return {};
  }
}
