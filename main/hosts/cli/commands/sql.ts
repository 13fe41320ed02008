import { extname } from 'node:path';
import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { counted } from '#core/text.ts';
import { DEFAULT_ROWS, MOST_ROWS } from '../../../sql/limits.ts';
import { deliver } from '../file-output.ts';
import { command, wholeNumber } from '../options.ts';
import { readQuery } from '../query-file.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, warn } from '../terminal.ts';

interface SqlOptions {
  expression?: string;
  limit?: number;
  output?: string;
  decimalComma?: boolean;
  json?: boolean;
}

export function addSqlCommand(program: Command, session: Session): void {
  command(
    program,
    'sql <project> [file]',
    "query RAW tables, views, assets and uncorrected samples in DuckDB's SQL; it only reads",
    'sql plant.weir -e "SELECT series, max(raw_value) FROM samples GROUP BY series"',
  )
    .option('-e, --expression <query>', 'the query itself, in place of a file; the file - is standard input')
    .option('--limit <rows>', `print at most so many rows (default: ${DEFAULT_ROWS})`, wholeNumber)
    .option('-o, --output <file>', 'write every row to this CSV file')
    .option('--decimal-comma', 'write CSV with semicolons, and commas in numbers')
    .action(async (project: string, file: string | undefined, options: SqlOptions) => {
      const { expression, limit, output, decimalComma } = options;
      checkUsage(file, options);
      const query = expression ?? (await readQuery(file!, '.sql'));
      const { sql } = await session.open(project, 'read');
      if (output !== undefined) {
        const saved = await sql.save({ query, output: namedFile(output), decimalComma });
        return deliver(session, options, saved, counted(saved.rows, 'row'));
      }
      const { columns, rows, hasMore, warnings } = await sql.query({ query, limit });
      const names = columns.map(({ name }) => name);
      const objects = options.json && rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
      const cells = rows.map((row) =>
        row.map((value) => (typeof value === 'object' && value !== null ? JSON.stringify(value) : value)),
      );
      await answer(options, objects, () => table(names, cells));
      const cut = `These are only the first ${counted(rows.length, 'row')}. Use -o FILE.csv for all of them.`;
      warn(hasMore ? [...warnings, cut] : warnings);
    });
}

function checkUsage(file: string | undefined, { expression, limit, output, decimalComma }: SqlOptions): void {
  const wrong = (message: string): never => {
    throw new WeirError(message, 'usage');
  };
  if ((file === undefined) === (expression === undefined)) wrong('Give either a file or -e QUERY.');
  if (limit !== undefined && (limit < 1 || limit > MOST_ROWS)) {
    wrong(`--limit takes 1 to ${MOST_ROWS}. Use -o FILE.csv for more.`);
  }
  if (output === undefined && decimalComma) wrong('--decimal-comma is for a file. Add -o FILE.csv.');
  if (output !== undefined && limit !== undefined) {
    wrong('A file takes every row. Put a LIMIT in the query instead of --limit.');
  }
  if (output !== undefined && extname(output).toLowerCase() !== '.csv') wrong('-o writes CSV. Name a .csv file.');
}
