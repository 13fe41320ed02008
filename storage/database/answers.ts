// A small query takes DuckDB some milliseconds, and every call asks the same dozen about the project's names and settings.

const MOST_BYTES = 64 * 2 ** 20;
const BYTES_PER_FIELD = 40;

export type Rows = readonly Record<string, unknown>[];

/** What queries gave on one state of a database. */
export class Answers {
  private readonly byQuery = new Map<string, Rows>();
  private readonly awaited = new Map<string, Promise<Rows>>();
  private bytes = 0;

  /** Runs `ask`, unless the answer is here or on its way. Another's failure, which may be a cancellation, is not shared. */
  async share(query: string, ask: () => Promise<Rows>): Promise<Rows> {
    const earlier = this.awaited.get(query);
    const known = earlier ? await earlier.catch(() => undefined) : this.get(query);
    if (known) return known;
    const asked = ask();
    this.awaited.set(query, asked);
    const rows = await asked.finally(() => this.awaited.delete(query));
    this.keep(query, rows);
    return rows;
  }

  get(query: string): Rows | undefined {
    return this.byQuery.get(query);
  }

  keep(query: string, rows: Rows): void {
    let bytes = query.length;
    for (const row of rows) {
      for (const field of Object.values(row)) bytes += BYTES_PER_FIELD + (typeof field === 'string' ? field.length : 0);
    }
    if ((this.bytes += bytes) > MOST_BYTES) {
      this.byQuery.clear();
      this.bytes = bytes;
    }
    this.byQuery.set(query, rows);
  }
}

/** The answers on the state that was last committed. */
export class LatestAnswers {
  /** None while it is not known which state that is. */
  current: Answers | undefined = new Answers();
  private changes = 0;

  async during<Result>(change: () => Promise<Result>): Promise<Result> {
    this.changes++;
    this.current = undefined;
    try {
      return await change();
    } finally {
      if (--this.changes === 0) this.current = new Answers();
    }
  }
}
