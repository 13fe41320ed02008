import { throwIfCancelled } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import type { Sql } from '#storage/database/sql.ts';
import { writeModel, type ModelWrite } from '#storage/model/write.ts';
import type { Project } from '#storage/project/project.ts';
import { changeBetween, statesOf } from './difference.ts';
import { KINDS, labelOf } from './kinds/index.ts';
import type { Change, Deployment, Kind } from './kinds/kind.ts';
import type { Declarations } from './read.ts';
import { checkReferences } from './references.ts';
import type { Report } from './report.ts';

export interface ResourceChange extends Change {
  kind: string;
  id: string;
  /** `file:line`. */
  place: string;
}

/** Ends the transaction. The report says why. */
export class Refused extends Error {}

/** Applies what a folder declares, in the caller's transaction. */
export class Application {
  readonly changes: ResourceChange[] = [];
  private readonly before = new Map<Kind, Map<string, unknown> | undefined>();

  constructor(
    private readonly sql: Sql,
    private readonly project: Project,
    private readonly declarations: Declarations,
    private readonly report: Report,
    private readonly job: Job,
  ) {}

  /** `between` runs after the Toolkit's kinds and before Weir's own, within the same write to the model. */
  async apply(between: (deployment: Deployment) => Promise<unknown>): Promise<void> {
    const kinds = KINDS.filter((kind) => kind.apply && this.declarations.of(kind).length > 0);
    await checkReferences(this.sql, this.declarations, this.report);
    this.stopAtErrors();
    for (const kind of kinds) this.before.set(kind, await this.statesOf(kind));
    await this.write(
      kinds.filter(({ isLate }) => !isLate),
      between,
    );
    if (kinds.some(({ isLate }) => isLate)) await this.write(kinds.filter(({ isLate }) => isLate));
  }

  private async write(kinds: Kind[], after?: (deployment: Deployment) => Promise<unknown>): Promise<void> {
    const { sql, declarations, report, job, before } = this;
    const { warnings } = await writeModel(sql, async (model) => {
      const noted = new Map<string, Change>();
      const deployment = this.deployment(model, noted);
      for (const [index, kind] of kinds.entries()) {
        job.progress({ label: `Applying each ${labelOf(kind)}`, fraction: index / kinds.length });
        await kind.apply!(declarations.of(kind), deployment);
        this.stopAtErrors();
      }
      for (const kind of kinds) await kind.check?.(declarations.of(kind), deployment);
      this.stopAtErrors();

      await model.settle();
      for (const kind of kinds) {
        const now = await this.statesOf(kind);
        for (const { item, place } of declarations.of(kind)) {
          const id = kind.id(item);
          const change = now ? changeBetween(before.get(kind)!.get(id), now.get(id)) : noted.get(id)!;
          this.changes.push({ kind: kind.name, id, place, ...change });
        }
      }
      await after?.(deployment);
      this.stopAtErrors();
    });
    report.warnings.add(...warnings);
  }

  private statesOf(kind: Kind): Promise<Map<string, unknown> | undefined> {
    return statesOf(
      kind,
      this.sql,
      this.declarations.of(kind).map(({ item }) => item),
    );
  }

  private deployment(model: ModelWrite, noted: Map<string, Change>): Deployment {
    const { sql, project, report, job } = this;
    return {
      sql,
      model,
      report,
      zone: project.zone,
      staging: project.staging,
      signal: job.signal,
      note: (id, change) => void noted.set(id, change),
      async each(resources, apply) {
        for (const resource of resources) {
          throwIfCancelled(job.signal);
          await report.attempt(resource.place, () => apply(resource.item, resource));
        }
      },
    };
  }

  private stopAtErrors(): void {
    if (this.report.hasErrors) throw new Refused();
  }
}
