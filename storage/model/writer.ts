import { counted, quoted } from '#core/text.ts';
import type { Sql } from '../database/sql.ts';
import { batchOfObjects, batchOfRows, type Batch } from './instances/batch.ts';
import { deleteInstances } from './instances/delete.ts';
import { Ledger } from './instances/ledger.ts';
import { orphanWarning, placeAssets } from './instances/places.ts';
import { BrokenRule } from './instances/row-errors.ts';
import { INSTANCES, rulesOf } from './instances/rules.ts';
import { linkSeries } from './instances/series.ts';
import { stage } from './instances/stage.ts';
import { restoreUnchanged, store } from './instances/store.ts';
import { checkTargets, makeTargets } from './instances/targets.ts';
import type {
  DeleteCounts,
  DeleteOptions,
  EdgeWrite,
  InstanceRows,
  NodeWrite,
  RowsWrite,
  WriteCounts,
  WriteOptions,
} from './instances/types.ts';
import { describeCycle, readHierarchy } from './read-hierarchy.ts';
import { Definitions, type Applied } from './schema/definitions.ts';
import { ASSET, PARENT } from './schema/names.ts';
import { placed } from './schema/places.ts';
import type { Schema } from './schema/schema.ts';
import type { Container, DataModel, InstanceKind, NodeReference, Space, View } from './schema/types.ts';
import type { ModelWrite } from './write.ts';

export class Writer implements ModelWrite {
  readonly warnings: string[] = [];
  private readonly definitions: Definitions;
  private readonly ledger: Ledger;
  private hasCycle = false;

  constructor(
    readonly sql: Sql,
    schema: Schema,
  ) {
    this.definitions = new Definitions(sql, schema, this.warnings);
    this.ledger = new Ledger(sql, this.warnings);
  }

  get schema(): Schema {
    return this.definitions.schema;
  }

  applySpace(space: Space, place?: string): Promise<Applied> {
    return this.definitions.apply('space', space, place);
  }

  applyContainer(container: Container, place?: string): Promise<Applied> {
    return this.definitions.apply('container', container, place);
  }

  applyView(view: View, place?: string): Promise<Applied> {
    return this.definitions.apply('view', view, place);
  }

  applyDataModel(model: DataModel, place?: string): Promise<Applied> {
    return this.definitions.apply('dataModel', model, place);
  }

  checkSchema(): Promise<void> {
    return this.definitions.check();
  }

  writeNodes(nodes: readonly NodeWrite[], options: WriteOptions = {}): Promise<WriteCounts> {
    return this.write(() => (nodes.length > 0 ? batchOfObjects(this.schema, 'node', nodes, options) : undefined));
  }

  writeEdges(edges: readonly EdgeWrite[], options: WriteOptions = {}): Promise<WriteCounts> {
    return this.write(() => (edges.length > 0 ? batchOfObjects(this.schema, 'edge', edges, options) : undefined));
  }

  writeRows(rows: RowsWrite): Promise<WriteCounts> {
    return this.write(() => batchOfRows(this.schema, rows));
  }

  async delete(kind: InstanceKind, ids: readonly NodeReference[], options: DeleteOptions = {}): Promise<DeleteCounts> {
    await this.ledger.open();
    await this.settle();
    const from = '(SELECT unnest($spaces) AS space, unnest($ids) AS id)';
    const values = { spaces: ids.map(({ space }) => space), ids: ids.map(({ externalId }) => externalId) };
    return deleteInstances(this.sql, { kind, from, space: 'space', externalId: 'id' }, options, values);
  }

  async deleteRows(rows: InstanceRows, options: DeleteOptions = {}): Promise<DeleteCounts> {
    await this.ledger.open();
    await this.settle();
    return deleteInstances(this.sql, rows, options);
  }

  async settle(): Promise<void> {
    const { sql, ledger } = this;
    if (ledger.hasReferred) {
      await makeTargets(ledger, this.schema);
      await linkSeries(sql, this.warnings);
    }
    if (ledger.hasMoved) this.hasCycle = !(await placeAssets(sql, ledger.now));
    ledger.hasReferred = false;
    // Assets on a cycle have no place, and a later step may yet break it.
    ledger.hasMoved = this.hasCycle;
  }

  async finish(): Promise<void> {
    const { ledger } = this;
    await this.checkSchema();
    if (!ledger.isOpen && this.definitions.redefined.size === 0) return;
    await ledger.open();
    await this.settle();
    await checkTargets(ledger, this.schema);
    if (this.hasCycle) await this.refuseCycle();
    await this.checkRules();
    await restoreUnchanged(ledger);
    const givesParents = ledger.batches.some(({ fields }) =>
      fields.some(
        ({ target }) => typeof target !== 'string' && target.container === ASSET && target.identifier === PARENT,
      ),
    );
    const orphans = givesParents ? await orphanWarning(this.sql) : undefined;
    if (orphans) this.warnings.push(orphans);
    await ledger.close();
  }

  private async write(makeBatch: () => Batch | undefined): Promise<WriteCounts> {
    await this.checkSchema();
    const batch = makeBatch();
    if (!batch) return { created: 0, updated: 0, unchanged: 0, skipped: 0 };
    await this.ledger.open();
    await stage(this.sql, this.schema, batch, this.warnings);
    return store(this.ledger, this.schema, batch);
  }

  private async refuseCycle(): Promise<void> {
    const hierarchy = await readHierarchy(this.sql);
    if (!hierarchy.cycle) return;
    const keys = hierarchy.cycle.map((id) => hierarchy.find(id).key);
    const cause = await this.sql.first<{ batch: number }>(
      'SELECT batch FROM model_touched WHERE list_contains($keys, key) ORDER BY batch DESC LIMIT 1',
      { keys },
    );
    const message = `An asset would be under itself: ${describeCycle(hierarchy.cycle)}. Give one of these another parent.`;
    const place = cause && this.ledger.batches[cause.batch]!.place;
    throw new BrokenRule(placed(place, message), message, { container: ASSET, identifiers: [PARENT] });
  }

  private async checkRules(): Promise<void> {
    const { redefined } = this.definitions;
    for (const id of new Set([...redefined.keys(), ...this.ledger.containers])) {
      for (const { query, says, identifiers } of rulesOf(
        this.schema,
        this.schema.storedContainer(id)!,
        redefined.has(id),
      )) {
        // A rule that an old row breaks through no fault of this write, as when its target was made anew, must not block it.
        const broken = await this.sql.first<{
          id: string;
          detail: string;
          batch: number | null;
          row: number;
          total: number;
        }>(`
          SELECT external_id AS id, detail, batch, row, count(*) OVER () AS total
          FROM (${query}) JOIN ${INSTANCES} instances ON instances.key = node
          ${redefined.has(id) ? 'LEFT' : ''} JOIN model_touched ON model_touched.key = node
          ORDER BY batch, row, id LIMIT 1`);
        if (!broken) continue;
        const subject =
          broken.batch === null
            ? placed(redefined.get(id), `The stored instance ${quoted(broken.id)} breaks a new rule`)
            : this.ledger.batches[broken.batch]!.describe(broken.row, broken.id);
        const more = broken.total > 1 ? ` That goes for ${counted(broken.total, 'instance')} in all.` : '';
        const reason = says(broken.detail);
        throw new BrokenRule(`${subject}: ${reason}${more}`, reason, { container: id, identifiers });
      }
    }
  }
}
