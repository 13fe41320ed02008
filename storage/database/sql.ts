import type {
  DuckDBBlobVector,
  DuckDBConnection,
  DuckDBMaterializedResult,
  DuckDBType,
  DuckDBValue,
} from '@duckdb/node-api';
import { cancelled, throwIfCancelled } from '#core/errors.ts';
import { Turns } from '#core/turns.ts';
import { Answers, type LatestAnswers, type Rows } from './answers.ts';
import { bindings } from './bindings.ts';
import type { Database } from './database.ts';
import { DOUBLE, DuckDBDataChunk, LIST, VARCHAR, listValue } from './duckdb.ts';
import { PROGRESS_SETTINGS } from './instance.ts';
import { plainCopy, rowsOf } from './rows.ts';

export type SqlValue = string | number | boolean | null | readonly string[] | readonly number[];
/** Values for the `$name`s of a statement. Each must be used. */
export type SqlValues = Record<string, SqlValue>;

export type Queries = Pick<Sql, 'all' | 'first' | 'value' | 'columns'>;

const KEEP_COUNT = Object.entries(PROGRESS_SETTINGS).map(([name, value]) => `SET ${name} = ${value}`);

/** Errs on the safe side: a query that only mentions one of these words counts too. */
const MAY_CHANGE = /\b(insert|update|delete|merge|truncate|create|drop|alter|copy|rollback|use)\b/i;

const POLL_MS = 50;
const CHUNK_ROWS = 2048;

/** One connection. Its statements take turns, and stop when `signal` fires. */
export class Sql {
  private readonly turns = new Turns();
  private isClosed = false;
  /** Those on the state that its transaction sees. */
  private answers: Answers | undefined;
  private hasChanged = false;
  private readonly watchers = new Set<(statement: string) => string[]>();

  /**
   * For queries that follow from the tables alone. Within a transaction, each runs once for a state of the database. On a
   * file that is open only to be read, they run side by side.
   */
  readonly kept: Pick<Sql, 'all'> = {
    all: async <Row>(query: string, values?: SqlValues): Promise<Row[]> => {
      const key = values ? `${query}\n${JSON.stringify(values)}` : query;
      const rows = await (this.fixedState ? this.askAside(key, query, values) : this.askInTurn(key, query, values));
      return rows.map(plainCopy) as Row[];
    },
  };

  constructor(
    private readonly connection: DuckDBConnection,
    /** The same for every connection to one open database, so that a cache can go by it. */
    readonly database: Database,
    readonly signal?: AbortSignal,
    private readonly ofFile?: Answers,
  ) {}

  /** Stands for the state of a file that is open only to be read, unless this connection has tables of its own. */
  get fixedState(): object | undefined {
    return this.hasChanged ? undefined : this.ofFile;
  }

  /** Stands for the state that it sees, where that is known. Any change gives another. */
  get state(): object | undefined {
    return this.fixedState ?? this.answers;
  }

  /** Runs a statement, and gives the number of rows that it changed. */
  async run(statement: string, values?: SqlValues, onProgress?: (fraction: number) => void): Promise<number> {
    if (onProgress) await this.execute(KEEP_COUNT.join('; '));
    return (await this.execute(statement, values, onProgress)).rowsChanged;
  }

  /** Integers of every width come as numbers, and lists as arrays. */
  async all<Row>(query: string, values?: SqlValues): Promise<Row[]> {
    return rowsOf(await this.execute(query, values)) as Row[];
  }

  async first<Row>(query: string, values?: SqlValues): Promise<Row | undefined> {
    return (await this.all<Row>(query, values))[0];
  }

  /** The one value of a query that always gives one row. */
  async value<Value>(query: string, values?: SqlValues): Promise<Value> {
    const [row] = await this.all<Record<string, Value>>(query, values);
    return Object.values(row!)[0]!;
  }

  /** Bulk reading, many times faster than by rows. Every column must be DOUBLE, or BIGINT for its bytes, and hold no NULL. */
  async columns(query: string, values?: SqlValues): Promise<Float64Array<ArrayBuffer>[]> {
    const result = await this.execute(query, values);
    const columns = Array.from({ length: result.columnCount }, () => new Float64Array(result.rowCount));
    let offset = 0;
    for (let index = 0; index < result.chunkCount; index++) {
      const { chunk, rowCount } = result.getChunk(index);
      columns.forEach((column, position) => {
        const bytes = bindings.vector_get_data(bindings.data_chunk_get_vector(chunk, position), rowCount * 8);
        new Uint8Array(column.buffer).set(bytes, offset * 8);
      });
      offset += rowCount;
    }
    return columns;
  }

  /** Of a query for a number and a BLOB: the words of each BLOB by its number, in memory of their own. */
  async words(query: string): Promise<Map<number, Uint32Array>> {
    const result = await this.execute(query);
    const found = new Map<number, Uint32Array>();
    for (let index = 0; index < result.chunkCount; index++) {
      const chunk = result.getChunk(index);
      const blobs = chunk.getColumnVector(1) as DuckDBBlobVector;
      chunk.visitColumnValues(0, (key, row) => {
        const bytes = blobs.getItemBytes(row) ?? new Uint8Array();
        const { buffer } = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
        found.set(Number(key), new Uint32Array(buffer, 0, bytes.length >> 2));
      });
    }
    return found;
  }

  /** Bulk writing into a table whose columns are all DOUBLE or BIGINT. With no `schema`, it is a temporary one. */
  appendColumns(
    table: string,
    batches: Iterable<readonly (Float64Array | BigInt64Array)[]>,
    schema?: string,
  ): Promise<void> {
    return this.inTurn(async () => {
      await this.beforeChange(table);
      const appender = await this.connection.createAppender(table, schema ?? 'main', schema ? null : 'temp');
      const chunk = DuckDBDataChunk.create(
        Array.from({ length: appender.columnCount }, (_, index) => appender.columnType(index)),
      );
      for (const columns of batches) {
        const length = columns[0]!.length;
        for (let start = 0; start < length; start += CHUNK_ROWS) {
          const rows = Math.min(CHUNK_ROWS, length - start);
          chunk.rowCount = rows;
          columns.forEach(({ buffer, byteOffset }, position) => {
            const vector = bindings.data_chunk_get_vector(chunk.chunk, position);
            bindings.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset + start * 8, rows * 8);
          });
          appender.appendDataChunk(chunk);
        }
      }
      appender.closeSync();
    });
  }

  /** Writing into a table of BIGINT and BLOB columns. As a parameter, a BLOB would be turned into text on its way. */
  appendWords(table: string, rows: readonly (number | Uint32Array)[][], schema: string): Promise<void> {
    return this.inTurn(async () => {
      await this.beforeChange(table);
      const appender = await this.connection.createAppender(table, schema);
      for (const row of rows) {
        for (const cell of row) {
          if (typeof cell === 'number') appender.appendBigInt(BigInt(cell));
          else appender.appendBlob(new Uint8Array(cell.buffer, cell.byteOffset, cell.byteLength));
        }
        appender.endRow();
      }
      appender.closeSync();
    });
  }

  /** A query's rows as DuckDB makes them, in batches. The connection takes no other statement until their loop ends. */
  async stream(
    query: string,
  ): Promise<{ names: string[]; types: DuckDBType[]; batches: AsyncIterable<DuckDBValue[][]> }> {
    const result = await this.interruptible(() => this.connection.stream(query));
    const next = (): ReturnType<typeof result.fetchChunk> => this.interruptible(() => result.fetchChunk());
    async function* batches(): AsyncGenerator<DuckDBValue[][]> {
      try {
        for (let chunk = await next(); chunk && chunk.rowCount > 0; chunk = await next()) yield chunk.getRows();
      } finally {
        result.closeSync();
      }
    }
    return { names: result.columnNames(), types: result.columnTypes(), batches: batches() };
  }

  async begin(latest: LatestAnswers): Promise<void> {
    const answers = latest.current;
    // Until it is asked for something, a transaction has not chosen the state that it sees.
    await this.run('BEGIN; SELECT txid_current()');
    // Where a change was committed meanwhile, it may or may not be seen.
    this.answers = answers && answers === latest.current ? answers : new Answers();
  }

  /** In place of the transaction that it is in, if any. */
  async beginReadOnly(): Promise<void> {
    await this.run(`${this.answers ? 'ROLLBACK; ' : ''}BEGIN TRANSACTION READ ONLY`);
  }

  /** Not interrupted once begun, so that "cancelled" always means "not done". */
  async commit(latest: LatestAnswers): Promise<void> {
    const commit = (): Promise<unknown> => this.connection.run('COMMIT');
    await this.inTurn(() => (this.hasChanged ? latest.during(commit) : commit()));
  }

  /** During `work`, `watcher` is shown each statement that may change a table, and gives those to run before it. */
  async watching<Result>(watcher: (statement: string) => string[], work: () => Promise<Result>): Promise<Result> {
    this.watchers.add(watcher);
    try {
      return await work();
    } finally {
      this.watchers.delete(watcher);
    }
  }

  /**
   * Waits for the statement that is running, and refuses all others, such as those that read ahead: one that met a closed
   * connection would crash the process. A transaction that is still open is rolled back.
   */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.turns.idle();
    this.connection.closeSync();
  }

  private async askInTurn(key: string, query: string, values?: SqlValues): Promise<Rows> {
    // The rows are made after its turn, while DuckDB works on the next statement.
    const rowsOnceMade = await this.inTurn(async (): Promise<() => Rows> => {
      const known = this.answers?.get(key);
      if (known) return () => known;
      const result = await this.watched(() => this.send(query, values));
      const { answers } = this;
      return () => {
        const found = rowsOf(result);
        answers?.keep(key, found);
        return found;
      };
    });
    return rowsOnceMade();
  }

  private async askAside(key: string, query: string, values?: SqlValues): Promise<Rows> {
    if (this.isClosed) throw cancelled();
    return this.ofFile!.share(key, () => this.database.connect((own) => own.all(query, values), this.signal));
  }

  private execute(
    statement: string,
    values?: SqlValues,
    onProgress?: (fraction: number) => void,
  ): Promise<DuckDBMaterializedResult> {
    return this.interruptible(() => this.send(statement, values), onProgress);
  }

  private async send(statement: string, values?: SqlValues): Promise<DuckDBMaterializedResult> {
    if (MAY_CHANGE.test(statement)) await this.beforeChange(statement);
    return values ? this.connection.run(statement, ...bind(values)) : this.connection.run(statement);
  }

  private async beforeChange(statement: string): Promise<void> {
    this.hasChanged = true;
    this.answers &&= new Answers();
    const first = [...this.watchers].flatMap((watcher) => watcher(statement));
    if (first.length > 0) await this.connection.run(first.join('; '));
  }

  private interruptible<Result>(work: () => Promise<Result>, onProgress?: (fraction: number) => void): Promise<Result> {
    return this.inTurn(() => this.watched(work, onProgress));
  }

  private async watched<Result>(work: () => Promise<Result>, onProgress?: (fraction: number) => void): Promise<Result> {
    // An interrupt that comes before the statement has started is lost, so it is repeated.
    const watch = setInterval(() => {
      if (this.signal?.aborted) return this.connection.interrupt();
      const percentage = onProgress ? this.connection.progress.percentage : -1;
      if (percentage >= 0) onProgress?.(percentage / 100);
    }, POLL_MS);
    try {
      return await work();
    } catch (error) {
      throw this.signal?.aborted ? cancelled() : error;
    } finally {
      clearInterval(watch);
    }
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.turns.take(() => {
      if (this.isClosed) throw cancelled();
      throwIfCancelled(this.signal);
      return work();
    });
  }
}

/** Lists are typed here, since DuckDB would go by their first item. Lists of numbers are DOUBLE[]. */
function bind(values: SqlValues): [Record<string, DuckDBValue>, Record<string, DuckDBType>] {
  const bound: Record<string, DuckDBValue> = {};
  const types: Record<string, DuckDBType> = {};
  for (const [name, value] of Object.entries(values)) {
    if (typeof value === 'object' && value !== null) {
      bound[name] = listValue(value);
      types[name] = LIST(typeof value[0] === 'number' ? DOUBLE : VARCHAR);
    } else {
      bound[name] = value;
      if (typeof value === 'number' && !Number.isSafeInteger(value)) types[name] = DOUBLE;
    }
  }
  return [bound, types];
}
