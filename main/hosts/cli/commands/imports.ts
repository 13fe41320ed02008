import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeRecords } from '#core/records.ts';
import { counted, listed } from '#core/text.ts';
import { formatTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import type { Choices } from '#storage/import/plan.ts';
import type { ImportSummary } from '../../../imports/run.ts';
import { assignments, command, reasonOption, wholeNumber } from '../options.ts';
import { namedFile, type Session } from '../session.ts';
import { answer, table, warn, withUtcTimes } from '../terminal.ts';
import { expandWildcards } from '../wildcards.ts';

const DELIMITER_NAMES: Record<string, string> = { tab: '\t', space: ' ', comma: ',', semicolon: ';' };
const MOST_LINES = 10;

interface ImportOptions extends Omit<Choices, 'zone' | 'columns' | 'qualityScheme' | 'textSeries' | 'numberSeries'> {
  tz?: string;
  quality?: Choices['qualityScheme'];
  text?: string[];
  number?: string[];
  /** Each by the number of a column, from 1. */
  column?: Record<string, string>;
  role?: Record<string, string>;
  unit?: Record<string, string>;
  mapping?: string;
  replace?: boolean;
  reason?: string;
  dryRun?: boolean;
  json?: boolean;
}

export function addImportCommands(program: Command, session: Session): void {
  const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  command(
    program,
    'import <project> <files...>',
    'import historian exports: files, folders or archives',
    'import plant.weir march.csv',
  )
    .option('--tz <zone>', "the zone of times that state none (default: the project's)")
    .addOption(new Option('--date-order <order>', 'for dates like 03/04/24').choices(['dmy', 'mdy', 'ymd']))
    .option('--tag <id>', 'the series of a file with one column of values; with a mapping, context.topic')
    .option('--mapping <file or name>', 'read JSON, JSON Lines or CSV rows as messages, through this mapping')
    .option('--replace', 'first undo the import of the same file with other settings')
    .option('--dry-run', 'say what would happen, and change nothing')
    .addOption(reasonOption())
    .option('--uncertain-as-good', 'keep samples of uncertain quality as good')
    .option('--no-uncertain-as-good', 'do not, though it was chosen for an earlier file')
    .option('--fill-as-bad', 'count fill numbers such as -9999 as bad samples')
    .option('--no-fill-as-bad', 'do not, though it was chosen for an earlier file')
    .option(
      '--quality <scheme>',
      'opc-da, opc-ua, ignition, wonderware, factorytalk, usgs, one-good, zero-good or none',
    )
    .option('--text <id>', 'read this series as text; may be repeated', repeated)
    .option('--number <id>', 'read this series as numbers, with words as bad samples; may be repeated', repeated)
    .option('--decimal <mark>', 'point or comma', decimalMark)
    .option('--delimiter <mark>', 'a character, or tab or space', (text) => DELIMITER_NAMES[text] ?? text)
    .option('--encoding <name>', 'utf-8, utf-16le, utf-16be or windows-1252')
    .option('--sheet <name>', 'only this sheet of a workbook')
    .option('--heading-line <line>', 'the line of the headings, or 0 for none', wholeNumber)
    .option('--unit-line <line>', 'the line of the units, or 0 for none', wholeNumber)
    .addOption(new Option('--layout <layout>', 'how the tags are arranged').choices(['wide', 'long', 'pairs']))
    .option('--time-format <format>', 'text, digits, day-serial, ticks, epoch-s, epoch-ms, epoch-us or epoch-ns')
    .option('--column <n=id>', 'the series of column n, from 1; may be repeated', byColumn)
    .option('--unit <n=unit>', 'the unit of column n; may be repeated', byColumn)
    .option('--role <n=role>', 'time, clock, zone, tag, value, quality, unit or ignore; may be repeated', byColumn)
    .action(
      async (path: string, names: string[], { mapping, replace, dryRun, reason, json, ...options }: ImportOptions) => {
        const api = await session.open(path, 'write');
        // A script must give the same instants whatever was imported before it, so no zone is carried over.
        const request = {
          files: (await expandWildcards(names)).map(namedFile),
          choices: choicesOf(options),
          recallZone: false,
          replace,
          dryRun,
        };
        const summary = await api.imports.run({
          ...request,
          reason,
          mapping: mapping === undefined ? undefined : namedFile(mapping),
        });
        warn(summary.warnings);
        const zone = await session.zone();
        await answer({ json }, withUtcTimes(summary), () => describe(summary, zone, dryRun));
      },
    );

  command(program, 'imports <project>', 'list the imports', 'imports plant.weir').action(
    async (path: string, options: { json?: boolean }) => {
      const imports = await (await session.open(path, 'read')).imports.list();
      const local = await session.zone();
      const rows = imports.map(({ importId, file, zone, from, to, series, points }) => [
        importId,
        file,
        zone,
        from === null ? null : formatTime(from, local),
        to === null ? null : formatTime(to, local),
        series,
        points,
      ]);
      await answer(options, withUtcTimes(imports), () =>
        rows.length > 0
          ? table(['Import', 'File', 'Zone', 'From', 'To', 'Series', 'Samples'], rows)
          : 'Nothing has been imported.',
      );
    },
  );

  command(program, 'undo <project>', 'take an import back, as if it had never happened', 'undo plant.weir 3')
    .argument('<import-id>', 'as "weir imports" lists it', wholeNumber)
    .addOption(reasonOption())
    .action(async (path: string, importId: number, options: { json?: boolean; reason?: string }) => {
      const undone = await (await session.open(path, 'write')).imports.undo({ importId, reason: options.reason });
      const { file, removed, restored, removedSeries, records } = undone;
      warn(undone.warnings);
      await answer(options, undone, () => [
        `Undid import ${importId} of ${file}: ${counted(removed, 'sample')} removed, ${counted(restored, 'earlier one')} restored.`,
        ...(records > 0 ? [`RAW rows, nodes and edges taken back: ${records.toLocaleString('en-US')}.`] : []),
        ...(removedSeries.length > 0 ? [`Series that are gone: ${listed(removedSeries)}.`] : []),
      ]);
    });
}

function decimalMark(text: string): string {
  if (!['point', '.', 'comma', ','].includes(text)) throw new InvalidArgumentError('It must be point or comma.');
  return text === 'point' || text === '.' ? '.' : ',';
}

function byColumn(text: string, earlier?: Record<string, string>): Record<string, string> {
  if (!/^[1-9]\d{0,4}=/.test(text)) throw new InvalidArgumentError('Start it with the number of a column, as in 3=.');
  return assignments(text, earlier);
}

/** The backend checks the values. */
function choicesOf({ tz, quality, text, number, column, role, unit, ...same }: ImportOptions): Choices {
  const columns = Object.keys({ ...column, ...role, ...unit }).map((place) => ({
    index: Number(place) - 1,
    series: column?.[place],
    role: role?.[place] as NonNullable<Choices['columns']>[number]['role'],
    unit: unit?.[place],
  }));
  const renamed = { zone: tz, qualityScheme: quality, textSeries: text, numberSeries: number };
  return { ...same, ...renamed, columns: columns.length > 0 ? columns : undefined };
}

function describe(summary: ImportSummary, zone: Zone, dryRun: boolean | undefined): string[] {
  const time = (instant: number): string => formatTime(instant, zone);
  const lines = summary.imports.flatMap((file) => {
    const heading = dryRun ? `Would import ${file.file}` : `Import ${file.importId}, ${file.file}`;
    const [added, unchanged, changed, bad] = [file.added, file.unchanged, file.changed, file.bad].map((count) =>
      count.toLocaleString('en-US'),
    );
    const span =
      file.from === null || file.to === null
        ? ''
        : `, ${time(file.from)} to ${time(file.to)} (${file.zone === 'as stated' ? 'zone as stated' : `read in ${file.zone}`})`;
    return [
      `${heading}: ${counted(file.series.length, 'series', 'series')}${span}`,
      `  ${counted(file.points, 'sample')}: ${added} new, ${unchanged} unchanged, ${changed} changed; ${bad} bad`,
      ...(file.records && describeRecords(file.records) ? [`  Also ${describeRecords(file.records)}`] : []),
      ...file.replacedImports.map((importId) => `  In place of import ${importId}`),
      ...some(
        'Rejected',
        file.rejected,
        file.rejectedRows.map(({ line, reason }) => `line ${line}: ${reason}`),
      ),
      ...some(
        'Hole',
        file.holeCount,
        file.holes.map(({ series, from, to }) => `${series}, ${time(from)} to ${time(to)}`),
      ),
      ...some(
        'Stopped',
        file.stopped.length,
        file.stopped.map(({ series, last }) => `${series}, at ${time(last)}`),
      ),
    ];
  });
  if (summary.unlinked.length > 0) {
    lines.push(
      `New series with no asset: ${listed(summary.unlinked)}. "weir assets-from-tags" or "weir link" gives them one.`,
    );
  }
  if (summary.parameters.length > 0) {
    lines.push(`Virtual parameters that read these series: ${listed(summary.parameters)}.`);
  }
  return lines;
}

function some(label: string, count: number, items: string[]): string[] {
  const lines = items.slice(0, MOST_LINES).map((item) => `  ${label}: ${item}`);
  return count > lines.length ? [...lines, `  ${label}: ${count - lines.length} more`] : lines;
}
