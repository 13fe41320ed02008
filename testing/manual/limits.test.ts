import { expect, test } from 'vitest';
import { MOST_YEARS } from '#core/time/calendar.ts';
import { RUN_LIMITS, SOURCE_LIMITS } from '#lang/inferno/limits.ts';
import { MOST_JSON_PARTS } from '#lang/inferno/runtime/convert.ts';
import { MOST_SAMPLES as TEST_SAMPLES } from '#lang/inferno/script-tests/samples.ts';
import { LIMITS as MAPPING } from '#lang/mapping/limits.ts';
import { MOST_HOURS, MOST_SAMPLES as FILLED_SAMPLES } from '#main/corrections/fills.ts';
import { LARGEST_TEXT_MB, MOST_ENTRIES as MODULE_FILES } from '#main/deploy/folder/folder.ts';
import { DEEPEST as YAML_DEPTH, MOST_ADDED } from '#main/deploy/yaml/parse.ts';
import { MOST_TYPES } from '#main/dml/document.ts';
import { MOST_EVENTS } from '#main/events/events.ts';
import { MOST_ROWS as EXPORT_STEPS } from '#main/exports/sampling.ts';
import { MOST_COLUMNS as SHEET_COLUMNS, MOST_ROWS as SHEET_ROWS } from '#main/exports/writers/workbook.ts';
import { MOST_DAYS } from '#main/fleet/periods.ts';
import { MOST_KEYS, MOST_WORDS } from '#main/graphql/arguments.ts';
import { LIMITS as GRAPHQL } from '#main/graphql/limits.ts';
import { MOST_LEVELS } from '#main/parameters/plans.ts';
import { MOST_ROWS as REPORT_ROWS } from '#main/reports/period.ts';
import { MOST_ROWS as SQL_ROWS } from '#main/sql/limits.ts';
import { MOST_STEPS } from '#main/transformations/workflow-steps.ts';
import { MOST_EVALUATIONS } from '#main/trends/step.ts';
import { MAX_DEPTH, MAX_QUERY_DEPTH, MAX_TABLES } from '#storage/console/guard.ts';
import { MAX_LENGTH } from '#storage/console/tree.ts';
import { MOST_FILES } from '#storage/folders/files.ts';
import { MOST_SERIES as FOLDER_SERIES } from '#storage/folders/survey.ts';
import { MOST_SERIES as MESSAGE_SERIES, MOST_INSTANCES } from '#storage/import/messages/intake.ts';
import { MOST_RAW_TABLES } from '#storage/import/messages/spool.ts';
import { HEAD } from '#storage/import/read-file.ts';
import { MOST_ROUNDS } from '#storage/import/records/vet.ts';
import { MOST_SERIES } from '#storage/import/stage/series.ts';
import { MOST_TABLES } from '#storage/import/structure/splitter.ts';
import { MOST_COLUMNS } from '#storage/import/structure/table.ts';
import { LARGEST_FILE_MB } from '#storage/model/classic/file-contents.ts';
import { DEEPEST as FILTER_DEPTH } from '#storage/model/instances/filter-sql.ts';
import { LONGEST_ID } from '#storage/model/nodes.ts';
import { MOST_COLUMNS as RAW_COLUMNS } from '#storage/raw/cells.ts';
import { MAX_DEPTH as SPARK_DEPTH, MAX_JOINS, MAX_QUERY_LENGTH } from '#storage/spark/limits.ts';
import { FIRST_YEAR, LAST_YEAR } from '#storage/tables/cells/stamp.ts';
import { ALWAYS_ALLOWED, MOST_GROWTH, MOST_ENTRIES } from '#storage/tables/files/archives.ts';
import { DEEPEST_NESTING } from '#storage/tables/files/unpack.ts';
import { LARGEST_TABLE_MB } from '#storage/tables/read-table.ts';
import { LONGEST_LINE } from '#storage/tables/text/encoding.ts';
import { LONGEST_QUOTED_CELL } from '#storage/tables/text/rows.ts';

const INTRODUCTION = `# Limits

Past one of these, Weir refuses with a message. In an import of messages, it rejects only the message at fault.
How long large projects take is in [Speed](speed.md).

<!-- Generated from the constants in the source: \`npx vitest run testing/manual/limits -u\` -->`;

/** Writes the numbers in a template with thousands separators. */
const n = (texts, ...numbers) => String.raw(texts, ...numbers.map((number) => number.toLocaleString('en-US')));
const MB = 2 ** 20;

const LIMITS = {
  '[Importing](importing.md)': {
    'An archive or a workbook, unpacked': n`${ALWAYS_ALLOWED / MB} MB, or ${MOST_GROWTH} times its size if that is more`,
    'A zip': n`${MOST_ENTRIES} files; archives within archives ${DEEPEST_NESTING} deep`,
    'A file': n`${MOST_COLUMNS} columns, ${MOST_SERIES} series, ${MOST_TABLES} changes of headings`,
    'A line; a quoted cell': n`${LONGEST_LINE} characters; ${LONGEST_QUOTED_CELL}`,
    'What stands above the data': n`${HEAD.rows} lines, ${HEAD.characters} characters`,
    Years: `${FIRST_YEAR} to ${LAST_YEAR}`,
  },
  '[History folders](history-folders.md)': { 'A folder': n`${MOST_FILES} files, ${FOLDER_SERIES} series` },
  '[Assets](assets.md)': {
    'The id of an asset or another node': n`${LONGEST_ID} characters`,
    'A table of assets or links': n`${LARGEST_TABLE_MB} MB`,
  },
  '[Trends](trends.md)': { 'Computed points': n`${MOST_EVALUATIONS}` },
  '[Corrections](upkeep.md)': {
    'A span that is filled from a script': n`${FILLED_SAMPLES} samples, ${Math.round(MOST_HOURS / 24 / 365.25)} years`,
  },
  '[Fleet](fleet.md)': { 'The period': n`${MOST_DAYS} days` },
  '[Reports](reports.md)': { Rows: n`${REPORT_ROWS}` },
  '[Exporting](exporting.md)': {
    'Steps of one series': n`${EXPORT_STEPS}`,
    'The length of a step': n`${MOST_YEARS} years`,
    'A sheet of a workbook': n`${SHEET_ROWS} rows, ${SHEET_COLUMNS} columns`,
    'A table of events': n`${MOST_EVENTS} rows`,
  },
  '[Inferno](inferno.md)': {
    'A script': n`${SOURCE_LIMITS.characters} characters`,
    'Nesting, where a row of `let`s or `else if`s is one level': n`${SOURCE_LIMITS.nesting} levels`,
    'A type': n`${SOURCE_LIMITS.typeSize} parts, ${SOURCE_LIMITS.typeDepth} levels`,
    'An array; a text': n`${RUN_LIMITS.arrayLength} elements; ${RUN_LIMITS.textLength} UTF-16 units`,
    'One point, with the parameters that it reads': n`${RUN_LIMITS.milliseconds / 1000} seconds, about ${RUN_LIMITS.bytes / MB} MB`,
    'Parameters that read parameters': n`${MOST_LEVELS} deep`,
    'A result printed as JSON': n`${MOST_JSON_PARTS} values, ${2 * RUN_LIMITS.textLength} characters`,
    "A series in a script's test": n`${TEST_SAMPLES} samples`,
  },
  '[Mappings](mappings.md)': {
    'A mapping': n`${MAPPING.sourceCharacters} characters, ${MAPPING.nesting} levels`,
    'With its macros written out': n`${MAPPING.macroExpansions} calls, ${MAPPING.expandedSize} expressions, ${MAPPING.expandedNesting} levels`,
    'A pattern, with its repeats written out': n`${MAPPING.regexInstructions} parts`,
    'A message, or any string': n`${MAPPING.characters} characters, ${MAPPING.valueNesting} levels`,
    'A result': n`about ${MAPPING.resultCharacters} characters of JSON`,
    'Work for one message; a step is about one expression or element': n`${MAPPING.seconds} seconds; ${MAPPING.steps} steps, and ${MAPPING.stepsPerCharacter} more for each character`,
    'One file': n`${MESSAGE_SERIES} series, ${MOST_RAW_TABLES} RAW tables, ${MOST_INSTANCES} nodes and edges`,
    'Attempts to write its nodes and edges, each without those that were refused': n`${MOST_ROUNDS}`,
  },
  '[Data models](data-models.md)': {
    "A view's filter": n`${FILTER_DEPTH} levels`,
    'Types in DML': n`${MOST_TYPES}`,
  },
  '[GraphQL](graphql.md)': {
    'A query, its variables, or DML': n`${GRAPHQL.characters} characters, ${GRAPHQL.nesting} open brackets`,
    'Fields, with fragments counted at each use': n`${GRAPHQL.fields}, of which ${GRAPHQL.introspectionFields} of introspection; ${GRAPHQL.depth} deep`,
    'Arguments; parts of filters': n`${GRAPHQL.arguments}; ${GRAPHQL.conditions}`,
    'Lists, relations and aggregates': n`${GRAPHQL.lookUps}`,
    'Words of a search; fields to sort or group by': n`${MOST_WORDS}; ${MOST_KEYS}`,
    'An answer': n`${GRAPHQL.values} values, ${GRAPHQL.answerCharacters} characters`,
  },
  '[SQL](sql.md)': {
    'A query in the console': n`${MAX_LENGTH} characters, ${MAX_TABLES} tables, ${MAX_QUERY_DEPTH} levels of subqueries, ${MAX_DEPTH} in all`,
    'Rows printed with `--limit`': n`${SQL_ROWS}`,
    'A query in Spark SQL': n`${MAX_QUERY_LENGTH} characters, ${SPARK_DEPTH} levels, ${MAX_JOINS} tables joined`,
  },
  '[Transformations](transformations.md)': {
    'A file of RAW rows': n`${RAW_COLUMNS} columns`,
    'A workflow, with those inside it': n`${MOST_STEPS} tasks`,
  },
  '[Modules](modules.md)': {
    'A folder': n`${MODULE_FILES} files`,
    'A YAML, SQL, DML or script file; a stored file': n`${LARGEST_TEXT_MB} MB; ${LARGEST_FILE_MB} MB`,
    YAML: n`${YAML_DEPTH} levels; about ${MOST_ADDED} characters added by aliases and variables`,
  },
};

test('docs/limits.md is current (write it anew with `vitest run -u`)', async () => {
  const rows = Object.entries(LIMITS).flatMap(([area, limits]) =>
    Object.entries(limits).map(([what, most], index) => `| ${index === 0 ? area : ''} | ${what} | ${most} |`),
  );
  const table = ['| Where | What | At most |', '| --- | --- | --- |', ...rows].join('\n');
  await expect(`${INTRODUCTION}\n\n${table}\n`).toMatchFileSnapshot('../../docs/limits.md');
});
