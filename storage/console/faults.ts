/** Faults in a console's query, each with its line and column where that can be known. */
import { WeirError, messageOf } from '#core/errors.ts';

interface Place {
  query_location?: number;
}

/** A name in the query. */
export interface NameUse extends Place {
  name: string;
}

export class QueryFault extends WeirError {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

const NOT_THE_QUERYS = /^(IO|FATAL|INTERNAL|Serialization|Data Corruption) Error/;
/** How DuckDB's messages name the column or function at fault. */
const NAMING = [
  /\bcolumn (?:named )?"(.+?)"/i,
  /column name "(.+?)"/,
  /Function with name "?(\w+)/,
  /argument types '"?(\w+)/,
];

/** DuckDB's own places are in SQL that the user did not write, so the name in its message is sought among `uses`. */
export function usersFault(error: unknown, text: string, uses: NameUse[]): unknown {
  if (error instanceof QueryFault) return placed(error.message, text, error.place);
  if (error instanceof WeirError || NOT_THE_QUERYS.test(messageOf(error)) || error instanceof TypeError) return error;
  const [first = ''] = messageOf(error).split(/\n+LINE \d+:/);
  const message = first
    .replace(/^[\w ]+ Error: /, '')
    .replace(/([^.!?:\s])\n/g, '$1. ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 600);
  const named = NAMING.map((pattern) => pattern.exec(message)?.[1])
    .find(Boolean)
    ?.toLowerCase();
  const [use, other] = uses.filter(({ name }) => name.toLowerCase() === named);
  // Of several uses of an unknown name the first is shown. With other faults, it could be any.
  return placed(message, text, use && (!other || /Function with name|Referenced column/.test(message)) ? use : {});
}

function placed(message: string, text: string, { query_location: byte = NaN }: Place): WeirError {
  const bytes = Buffer.from(text);
  if (!(byte <= bytes.length)) return new WeirError(message);
  const lines = bytes.subarray(0, byte).toString().split('\n');
  return new WeirError(`Line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${message}`);
}
