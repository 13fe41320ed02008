import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Command } from 'commander';
import { WeirError, throwIfCancelled } from '#core/errors.ts';
import { command } from '../options.ts';
import type { Session } from '../session.ts';
import { answer, table, write } from '../terminal.ts';
import { answerEdit } from './changes.ts';
import { tellDiagnostics } from './evaluate.ts';

/** More than any message within the limit takes. */
const MOST_BYTES = 130_000_000;

interface Json {
  json?: boolean;
}

interface MapOptions extends Json {
  expression?: string;
  batch?: boolean;
  suggest?: boolean;
}

export function addMappingCommands(program: Command, session: Session): void {
  command(program, 'map [file]', 'apply a mapping to the JSON on standard input', 'map stations.mapping < message.json')
    .option('-e, --expression <source>', 'the mapping itself, in place of a file')
    .option('--batch', 'read lines {"id", "src", "input"} from standard input, and answer each with a line')
    .option('--suggest', 'write a mapping to start from, for the messages on standard input')
    .action(async (file: string | undefined, { expression, batch, suggest, json }: MapOptions) => {
      if ([file, expression, batch, suggest].filter((given) => given !== undefined).length !== 1) {
        throw new WeirError('Give one of a file, -e SOURCE, --batch and --suggest.', 'usage');
      }
      const { mappings } = session.api;
      if (batch) return answerLines(session);
      if (suggest) {
        const source = await mappings.suggest({ samples: await standardInput({ onlyStart: true }) });
        return json ? answer({ json }, { source }, () => []) : write(source);
      }
      const source = expression ?? (await (await import('../../../scripts/script-file.ts')).readScriptFile(file!));
      const applied = await mappings.apply({
        source,
        message: await standardInput(),
        indents: !json && process.stdout.isTTY === true,
      });
      if ('problem' in applied) throw new WeirError(applied.problem);
      if ('json' in applied) return write(`${applied.json}\n`);
      tellDiagnostics(file ?? 'mapping', source, applied.diagnostics);
      process.exitCode = 1;
    });

  command(
    program,
    'mappings <project> [name]',
    'list the saved mappings, or show one',
    'mappings plant.weir stations',
  ).action(async (path: string, name: string | undefined, options: Json) => {
    const { mappings } = await session.open(path, 'read');
    if (name !== undefined) {
      const saved = await mappings.show({ name });
      return answer(options, saved, () => saved.source.trimEnd().split(/\r\n?|\n/));
    }
    const all = await mappings.list();
    const rows = all.map((each) => [each.name, each.source.trimEnd().split('\n').length]);
    return answer(options, all, () =>
      all.length > 0 ? table(['name', 'lines'], rows) : 'There are no saved mappings. "weir save-mapping" adds one.',
    );
  });

  command(
    program,
    'save-mapping <project> <name> <file>',
    'keep a mapping in the project, for --mapping',
    'save-mapping plant.weir stations stations.mapping',
  ).action(async (path: string, name: string, file: string, options: Json) => {
    const { mappings } = await session.open(path, 'write');
    await answerEdit(options, await mappings.save({ name, mapping: { name: file, path: resolve(file) } }));
  });

  command(
    program,
    'remove-mapping <project> <name>',
    'remove a saved mapping',
    'remove-mapping plant.weir stations',
  ).action(async (path: string, name: string, options: Json) => {
    await answerEdit(options, await (await session.open(path, 'write')).mappings.remove({ name }));
  });
}

async function answerLines({ api, signal }: Session): Promise<void> {
  let number = 0;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity, signal })) {
    number++;
    if (line.trim() !== '') await write(`${await api.mappings.answer({ line, number })}\n`);
  }
  throwIfCancelled(signal);
}

/** Empty at a terminal, where nothing was piped in. */
async function standardInput({ onlyStart = false } = {}): Promise<string> {
  if (process.stdin.isTTY) return '';
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (onlyStart && size > 4_000_000) break;
    if (size > MOST_BYTES) {
      throw new WeirError('The message is longer than the limit. "weir import" reads a file of many.');
    }
  }
  return (await import('#storage/files/encodings.ts')).decodeText(Buffer.concat(chunks)).text;
}
