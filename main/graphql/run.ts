import {
  GraphQLError,
  OperationTypeNode,
  executeSync,
  getOperationAST,
  getVariableValues,
  validate,
  type ExecutionResult,
  type GraphQLFieldResolver,
} from 'graphql';
import { WeirError } from '#core/errors.ts';
import { readSchema } from '#storage/model/schema/schema.ts';
import { Budget, refuseLargeAnswer } from './budget.ts';
import { parseVariables } from './json.ts';
import { parseWithinLimits, refuseLargeQuery } from './limits.ts';
import { ApiModel } from './model.ts';
import { aggregateStep } from './plan-aggregates.ts';
import { getStep, listStep } from './plan-instances.ts';
import { objectsStep, type Planning, type Step } from './plan.ts';
import { graphqlSchemaOf, rootName, type Operation } from './schema.ts';
import { selectedFields, type Selected } from './selection.ts';

const MOST_ERRORS = 20;
/** All that graphql-js says when comparing repeated fields takes too long. */
const GAVE_UP = 'Validation aborted.';
const OPERATIONS = { list: listStep, search: listStep, get: getStep, aggregate: aggregateStep };

export interface GraphqlRequest {
  model: string;
  query: string;
  /** As JSON text, so that long integers keep their digits. */
  variables?: string;
  operationName?: string;
}

type Access = Pick<Planning, 'sql' | 'reader'>;

/** A standard response. It has either `data` or `errors`, since a null left by a fault would look like a value. */
export async function runQuery(request: GraphqlRequest, access: Access): Promise<ExecutionResult> {
  try {
    const { data, errors } = await answer(request, access);
    return errors ? { errors: errors.slice(0, MOST_ERRORS) } : { data };
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    if (error instanceof WeirError && error.code === 'input') return { errors: [new GraphQLError(error.message)] };
    throw error;
  }
}

async function answer(
  { model, query, variables = '', operationName }: GraphqlRequest,
  access: Access,
): Promise<ExecutionResult> {
  const document = parseWithinLimits(query);
  refuseLargeQuery(document);
  const variableValues = parseVariables(variables);
  const definitions = await readSchema(access.sql);
  const api = new ApiModel(definitions.findDataModel(model), definitions);
  const schema = graphqlSchemaOf(api);

  const operation = getOperationAST(document, operationName);
  if (operation && operation.operation !== OperationTypeNode.QUERY) {
    const message = `The API only reads, so it has no ${operation.operation}. Write with a module or a transformation.`;
    throw new GraphQLError(message, { nodes: operation });
  }
  const errors = validate(schema, document, undefined, { maxErrors: MOST_ERRORS });
  if (errors.at(-1)?.message === GAVE_UP) {
    throw new GraphQLError('The query is too costly: it repeats one field hundreds of times. Ask for each field once.');
  }
  if (errors.length > 0) return { errors };
  const execution = { schema, document, variableValues, operationName };
  // graphql-js says which operation is lacking.
  if (!operation) return executeSync(execution);
  const given = getVariableValues(schema, operation.variableDefinitions ?? [], variableValues, {
    maxErrors: MOST_ERRORS,
  });
  if (given.errors) return given;

  const planning = { ...access, api, budget: new Budget() };
  const fields = selectedFields(schema.getQueryType()!, operation.selectionSet, document, given.coerced);
  const [rootValue] = await objectsStep(fields, (field) => rootStep(planning, field))([null]);
  refuseLargeAnswer(rootValue as object);
  return executeSync({ ...execution, rootValue, fieldResolver });
}

const fieldResolver: GraphQLFieldResolver<Record<string, unknown>, unknown> = (object, _, __, { path }) =>
  object[path.key];

function rootStep(planning: Planning, field: Selected): Step<unknown> {
  const operation = Object.keys(OPERATIONS).find((name) => field.name.startsWith(name)) as Operation;
  const type = planning.api.listed.find((one) => rootName(operation, one) === field.name)!;
  return OPERATIONS[operation](planning, type, field);
}
