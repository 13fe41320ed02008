import { formatOf } from '../time/format.ts';
import { readInstant } from '../time/read.ts';
import { writeInstant } from '../time/write.ts';
import { wholeOf } from '../values/numbers.ts';
import { expected, type Value } from '../values/value.ts';
import { builtin } from './builtin.ts';
import { joined, readText } from './strings.ts';

const DAY_SECONDS = 86_400;
/** About 260,000 years either way. */
const FURTHEST = 8.2e15;

export const times = [
  builtin('to_unix_timestamp(text, format, offset?)', {
    doc: "Reads a date and a time of day. It is in UTC, unless the format reads an offset or the third argument gives one, in seconds east of UTC. The project's zone plays no part.",
    examples: {
      'to_unix_timestamp("1970-01-02T00:00:01.5Z", "%+")': '86401500',
      'to_unix_timestamp("01.01.1970 02:00", "%d.%m.%Y %H:%M", 3600)': '3600000',
    },
    run(text: Value, format: Value, offset: Value = 0) {
      const pieces = formatOf(readText(format));
      const seconds = pieces.readsOffset ? 0 : wholeOf(offset);
      if (Math.abs(seconds) >= DAY_SECONDS) throw expected('an offset of less than a day, in seconds', offset);
      return readInstant(readText(text), pieces, seconds);
    },
  }),
  builtin('format_timestamp(time, format)', {
    doc: 'Writes a time, in UTC and in English.',
    examples: { 'format_timestamp(86401500, "%a %-d %b %Y, %T%.3f")': '"Fri 2 Jan 1970, 00:00:01.500"' },
    run(time: Value, format: Value) {
      if (Math.abs(wholeOf(time)) > FURTHEST) throw expected('a time in milliseconds', time);
      return joined(writeInstant(wholeOf(time), formatOf(readText(format))));
    },
  }),
  builtin('now()', {
    doc: 'The present time. In an import that is when the file is read, not when its message was sent.',
    examples: { 'now() is int': 'true' },
    run: () => Date.now(),
  }),
];
