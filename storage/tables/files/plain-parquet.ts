// Columns of numbers as a Parquet file, with the arrays' own bytes as its pages. That is some ten times quicker than
// handing them to DuckDB and having it write the file. The layout is that of parquet.thrift, in Thrift's compact protocol.

export type PlainColumn = Int32Array | Float64Array;

/** DuckDB reads a row group with one thread. It is as long as one of its own. */
const GROUP_ROWS = 122_880;
const MAGIC = Buffer.from('PAR1');
const [REQUIRED, UNCOMPRESSED] = [0, 0];
const [DATA_PAGE, DICTIONARY_PAGE] = [0, 2];
const [PLAIN, RLE, RLE_DICTIONARY] = [0, 3, 8];
/** A run's place in the dictionary takes one byte. */
const MOST_RUNS = 256;
const [INT32, DOUBLE] = [1, 5];

/** A struct is keyed by the numbers of its fields. A number is an i32, and a bigint an i64. */
type Thrift = number | bigint | string | Thrift[] | { [field: number]: Thrift };

function typeOf(value: Thrift): number {
  if (typeof value === 'object') return Array.isArray(value) ? 9 : 12;
  return typeof value === 'number' ? 5 : typeof value === 'bigint' ? 6 : 8;
}

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

function encode(value: Thrift): number[] {
  if (typeof value === 'string') return [...varint(Buffer.byteLength(value)), ...Buffer.from(value)];
  if (typeof value !== 'object') return varint(2 * Number(value));
  if (Array.isArray(value)) return [0xf0 | typeOf(value[0] ?? {}), ...varint(value.length), ...value.flatMap(encode)];
  const fields = Object.entries(value).flatMap(([id, field], at, all) => [
    16 * (Number(id) - Number(all[at - 1]?.[0] ?? 0)) + typeOf(field),
    ...encode(field),
  ]);
  return [...fields, 0];
}

/** Where a column is a few runs of equal numbers: the number of each, and the page that gives their lengths. */
function runsOf(column: PlainColumn): { dictionary: Int32Array; page: Uint8Array } | undefined {
  const dictionary: number[] = [];
  const page = [Math.log2(MOST_RUNS)];
  for (let start = 0, end = 0; start < column.length; start = end) {
    const number = column[start]!;
    while (end < column.length && column[end] === number) end++;
    page.push(...varint(2 * (end - start)), dictionary.length);
    if (dictionary.push(number) > MOST_RUNS) return undefined;
  }
  return { dictionary: Int32Array.from(dictionary), page: Uint8Array.from(page) };
}

/** The pieces of the file, which share the columns' memory. The columns are of one length. */
export function plainParquet(columns: Record<string, PlainColumn>): Uint8Array[] {
  const named = Object.entries(columns).map(([name, all]) => ({
    name,
    all,
    type: all instanceof Int32Array ? INT32 : DOUBLE,
  }));
  const total = named[0]!.all.length;
  const pieces: Uint8Array[] = [MAGIC];
  const groups: Thrift[] = [];
  let position = MAGIC.length;
  const addPage = (
    kind: number,
    { buffer, byteOffset, byteLength }: ArrayBufferView,
    more: Record<number, Thrift>,
  ): void => {
    const header = encode({ 1: kind, 2: byteLength, 3: byteLength, ...more });
    pieces.push(Uint8Array.from(header), new Uint8Array(buffer, byteOffset, byteLength));
    position += header.length + byteLength;
  };
  for (let first = 0; first < total; first += GROUP_ROWS) {
    const rows = Math.min(GROUP_ROWS, total - first);
    const groupStart = position;
    const chunks = named.map(({ name, all, type }): Thrift => {
      const column = all.subarray(first, first + rows);
      const runs = type === INT32 ? runsOf(column) : undefined;
      const start = BigInt(position);
      if (runs) addPage(DICTIONARY_PAGE, runs.dictionary, { 7: { 1: runs.dictionary.length, 2: PLAIN } });
      const dataStart = BigInt(position);
      const encoding = runs ? RLE_DICTIONARY : PLAIN;
      addPage(DATA_PAGE, runs?.page ?? column, { 5: { 1: rows, 2: encoding, 3: RLE, 4: RLE } });
      const size = BigInt(position) - start;
      const facts = { 1: type, 2: [encoding], 3: [name], 4: UNCOMPRESSED, 5: BigInt(rows), 6: size, 7: size };
      const places: Record<number, Thrift> = runs ? { 9: dataStart, 11: start } : { 9: dataStart };
      return { 2: start, 3: { ...facts, ...places } };
    });
    groups.push({ 1: chunks, 2: BigInt(position - groupStart), 3: BigInt(rows) });
  }
  const schema = [
    { 4: 'schema', 5: named.length },
    ...named.map(({ name, type }) => ({ 1: type, 3: REQUIRED, 4: name })),
  ];
  const footer = Uint8Array.from(encode({ 1: 1, 2: schema, 3: BigInt(total), 4: groups }));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(footer.length);
  return [...pieces, footer, length, MAGIC];
}
