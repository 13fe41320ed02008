import { GraphQLError, type NameNode } from 'graphql';
import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { lineAndColumn } from '#lang/diagnostics.ts';
import { idOf, viewReference } from '#storage/model/schema/references.ts';
import type { Schema } from '#storage/model/schema/schema.ts';
import type { Container, DataModel, Labels, View, ViewReference } from '#storage/model/schema/types.ts';
import { checkImport } from './agreement.ts';
import { checkDefinition, checkReferences } from './checks.ts';
import { makeContainer } from './containers.ts';
import { fault, readDocument } from './document.ts';
import { isSame } from './same.ts';
import { Scope, type Binding } from './scope.ts';
import { labelsOf, makeView, type MadeView } from './views.ts';

export interface CompiledDml {
  /** Whole definitions, to apply. Imports are not among them. */
  containers: Container[];
  views: View[];
  dataModel: DataModel;
  /** Each starts with its place. */
  warnings: string[];
  /** `file:line:column` of the type behind each container and view, by `idOf`. */
  places: Map<string, string>;
}

/** A fault in DML. Its message starts with `file:line:column`. */
export class DmlError extends WeirError {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

/** Gives what DML defines, on top of `schema`, which must have all that it imports or maps. Throws `DmlError`. */
export function compileDml(text: string, model: ViewReference & Labels, schema: Schema, file = 'DML'): CompiledDml {
  const placeOf = (offset = 0): string => `${file}:${Object.values(lineAndColumn(text, offset)).join(':')}`;
  const worded = ({ positions, message }: GraphQLError): string => `${placeOf(positions?.[0])}: ${message}`;
  try {
    const scope = new Scope(readDocument(text), viewReference(model), schema);
    const made = makeViews(scope);
    const views = made.map(({ view }) => view);
    const containers = made.flatMap((one) => makeContainer(scope, one) ?? []);
    const after = schema.with({ containers, views });
    for (const binding of scope.bindings.values()) if (binding.origin !== 'defined') checkImport(scope, binding);
    for (const one of made) checkReferences(one, after);
    for (const one of made) checkDefinition(scope, one, after);

    const typePlace = ({ externalId }: Container | View): string =>
      placeOf(scope.bindings.get(externalId)!.type.node.name.loc!.start);
    const dataModel = { ...scope.model, ...labelsOf(model), views: scope.listedViews(), dml: text };
    // Another way to write what is there already is no change.
    const isAsBefore =
      containers.every((one) => one === schema.container(one)) && views.every((one) => one === schema.view(one));
    const earlier = schema.dataModel(model);
    return {
      containers,
      views,
      dataModel: earlier && isAsBefore && isSame({ ...dataModel, dml: earlier.dml }, earlier) ? earlier : dataModel,
      warnings: scope.warnings.map(worded),
      places: new Map([...containers, ...views].map((one) => [idOf(one), typePlace(one)])),
    };
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const { line, column } = lineAndColumn(text, error.positions?.[0] ?? 0);
    throw new DmlError(worded(error), line, column);
  }
}

/** Each after those that it implements. */
function makeViews(scope: Scope): MadeView[] {
  const made = new Map<Binding, MadeView>();
  let { schema } = scope;

  function parentOf(name: NameNode, below: Binding[]): Binding | undefined {
    if (!scope.viewNamed(name.value)) throw scope.unknownType(name, name);
    const parent = scope.bindings.get(name.value);
    if (parent && !parent.type.isInterface) {
      throw fault(
        name,
        `Only an interface can be implemented. Change "type ${name.value}" to "interface ${name.value}".`,
      );
    }
    if (parent && below.includes(parent)) {
      const names = [...below.slice(below.indexOf(parent)), parent].map(({ type }) => quoted(type.name));
      throw fault(name, `An interface would implement itself: ${names.join(' implements ')}. Take one of these away.`);
    }
    return parent;
  }

  function visit(binding: Binding, below: Binding[]): void {
    if (binding.origin !== 'defined' || made.has(binding)) return;
    for (const name of binding.type.parents) {
      const parent = parentOf(name, [...below, binding]);
      if (parent) visit(parent, [...below, binding]);
    }
    const one = makeView(scope, binding, schema);
    made.set(binding, one);
    if (binding.type.isInterface) schema = schema.with({ views: [one.view] });
  }

  for (const binding of scope.bindings.values()) visit(binding, []);
  return [...made.values()];
}
