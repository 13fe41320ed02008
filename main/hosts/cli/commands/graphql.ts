import type { Command } from 'commander';
import { WeirError } from '#core/errors.ts';
import { command } from '../options.ts';
import { readQuery } from '../query-file.ts';
import type { Session } from '../session.ts';
import { answer, tell, write } from '../terminal.ts';

interface QueryOptions {
  expression?: string;
  variables?: string;
  operation?: string;
  json?: boolean;
}

export function addGraphqlCommands(program: Command, session: Session): void {
  command(
    program,
    'graphql <project> <model> [file]',
    'query a data model with GraphQL; the answer is always JSON',
    "graphql plant.weir CogniteCore -e '{ listCogniteAsset(first: 5) { items { externalId name } } }'",
  )
    .option('-e, --expression <query>', 'the query itself, in place of a file; the file - is standard input')
    .option('--variables <json>', "the query's variables: a JSON object, or a file that holds one")
    .option('--operation <name>', 'which of several named queries to run')
    .action(async (project: string, model: string, file: string | undefined, options: QueryOptions) => {
      if ((file === undefined) === (options.expression === undefined)) {
        throw new WeirError('Give either a file or -e QUERY.', 'usage');
      }
      if (file === '-' && options.variables === '-') {
        throw new WeirError('The query and its variables cannot both be standard input. Name a file for one.', 'usage');
      }
      const { json, errors } = await ask(session, project, model, file, options).catch(asResponse);
      for (const message of errors) tell(`weir: ${message}`);
      if (errors.length > 0) process.exitCode = 1;
      await write(`${withoutControls(json)}\n`);
    });

  command(program, 'dml <project> <model>', 'print a data model as DML', 'dml plant.weir CogniteCore').action(
    async (project: string, model: string, options: { json?: boolean }) => {
      const dml = await (await session.open(project, 'read')).graphql.dml({ model });
      await answer(options, { dml }, () => dml.trimEnd().split('\n'));
    },
  );
}

async function ask(
  session: Session,
  project: string,
  model: string,
  file: string | undefined,
  options: QueryOptions,
): Promise<{ json: string; errors: string[] }> {
  const { expression, variables: given = '', operation: operationName, json } = options;
  const query = expression ?? (await readQuery(file!, '.graphql'));
  const variables = /^\s*($|[{[])/.test(given) ? given : await readQuery(given, '.json');
  session.prepare('graphql');
  return (await session.open(project, 'read')).graphql.query({ model, query, variables, operationName, indent: !json });
}

function asResponse(error: unknown): { json: string; errors: string[] } {
  if (!(error instanceof WeirError) || error.code === 'cancelled') throw error;
  return { json: JSON.stringify({ errors: [{ message: error.message }] }), errors: [error.message] };
}

/** JSON leaves these as they are, and some of them steer a terminal. */
function withoutControls(json: string): string {
  return json.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
