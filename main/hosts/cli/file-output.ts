// The flags and the handling that every command which writes a table shares.

import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { FILE_FORMATS, type FileFormat } from '../../exports/file-formats.ts';
import type { UserFile } from '../../transfers/user-file.ts';
import { namedFile, type Session } from './session.ts';
import { answer, tell, warn, write } from './terminal.ts';

export interface OutputOptions {
  format?: FileFormat;
  decimalComma?: boolean;
  tz?: string;
  output?: string;
  json?: boolean;
}

export function withOutputOptions(command: Command): Command {
  return command
    .option('--tz <zone>', "the zone in which CSV and xlsx write times (default: the project's)")
    .addOption(new Option('--format <format>', "(default: by the file's ending, else csv)").choices(FILE_FORMATS))
    .option('--decimal-comma', 'write CSV with semicolons, and commas in numbers')
    .option('-o, --output <file>', 'write to this file, not to standard output');
}

/** The part of a route's input that says where and how to write. */
export function outputRequest(options: OutputOptions): {
  format: FileFormat;
  decimalComma?: boolean;
  zone?: string;
  output: UserFile | undefined;
} {
  const { decimalComma, tz, output } = options;
  const format = formatOf(options);
  if (output === undefined && process.stdout.isTTY && (format === 'xlsx' || format === 'parquet')) {
    throw new WeirError(`A terminal cannot show ${format}. Add -o FILE.`, 'usage');
  }
  return { format, decimalComma, zone: tz, output: output === undefined ? undefined : namedFile(output) };
}

/** Prints the file that a route wrote, or says where it is. `what` is in it. */
export async function deliver(
  session: Session,
  options: OutputOptions,
  { download, name, ...summary }: { download: string | null; name: string; warnings: string[] },
  what: string,
): Promise<void> {
  warn(summary.warnings);
  if (download !== null) for await (const bytes of await session.download(download)) await write(bytes);
  else if (options.json) await answer(options, { file: name, ...summary }, () => []);
  else tell(`Wrote ${what} to ${name}.`);
}

function formatOf({ format, output, json }: OutputOptions): FileFormat {
  if (output === undefined && json) {
    if (format && format !== 'json') {
      throw new WeirError(`--json and --format ${format} both claim standard output. Add -o FILE.`, 'usage');
    }
    return 'json';
  }
  const ending = extname(output ?? '').toLowerCase();
  if (!format && ending === '.xls') throw new WeirError('Weir does not write .xls files. Name a .xlsx file.', 'usage');
  return format ?? FILE_FORMATS.find((known) => `.${known}` === ending) ?? 'csv';
}
