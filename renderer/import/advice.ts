// The backend's messages advise flags of the command line. Here those sentences become buttons.

import { capitalised } from '#core/text.ts';
import type { Choices } from './types.ts';

export interface Remedy {
  label: string;
  choices: Choices;
}

export interface Advice {
  text: string;
  remedies: Remedy[];
}

interface Rule {
  flag: RegExp;
  /** In place of the sentence. */
  says?: (match: string) => string;
  remedies?: (match: string) => Remedy[];
}

const one = (label: string, choices: Choices): Remedy[] => [{ label, choices }];

/** The first that fits a sentence holds. */
const RULES: Rule[] = [
  { flag: /--tz and /, says: () => 'If that is wrong, choose the zone.' },
  {
    flag: /standard time all year.* --tz (\S+) --replace/,
    remedies: (zone) => one('It keeps standard time all year', { zone }),
  },
  { flag: /--tz (\S+) --replace/, remedies: (zone) => one(`Read it in ${zone}`, { zone }) },
  {
    flag: /^(If it is .*), give --decimal comma/,
    says: (condition) => `${condition}, its decimal mark is a comma.`,
    remedies: () => one('Use a decimal comma', { decimal: ',' }),
  },
  { flag: /^Leave out --decimal/, remedies: () => one('Let the file decide', { decimal: undefined }) },
  { flag: /^Leave out --date-order/, remedies: () => one('Let the file decide', { dateOrder: undefined }) },
  { flag: /--fill-as-bad/, remedies: () => one('Count them as bad', { fillAsBad: true }) },
  { flag: /--uncertain-as-good/, remedies: () => one('Keep them as good', { uncertainAsGood: true }) },
  {
    flag: /--time-format epoch-s or/,
    remedies: () => [
      ...one('Seconds since 1970', { timeFormat: 'epoch-s' }),
      ...one('Milliseconds since 1970', { timeFormat: 'epoch-ms' }),
    ],
  },
  {
    flag: /^Give --number "(.*?)" to /,
    remedies: (id) => one('Take the words as bad samples', { numberSeries: [id] }),
  },
  { flag: /^Give --text "(.*?)" to /, remedies: (id) => one('Keep them as text', { textSeries: [id] }) },
  { flag: /--mapping/ },
  { flag: /--text ID/, says: () => 'A series can be kept as text under Series.' },
  { flag: /--tag |--column\b/, says: () => 'Series can be named under Columns.' },
];

/** A message in the window's words. With `file`, it no longer starts with that name. */
export function adviceIn(message: string, file?: string): Advice {
  const [first = '', ...rest] = withoutFileName(message, file).split(/(?<=\.) (?=(?:Give|Leave out|If|To) )/);
  const sentences = [first];
  const remedies: Remedy[] = [];
  for (const sentence of rest) {
    const rule = RULES.find(({ flag }) => flag.test(sentence));
    const match = rule?.flag.exec(sentence)?.[1] ?? '';
    sentences.push(rule ? (rule.says?.(match) ?? '') : sentence);
    remedies.push(...(rule?.remedies?.(match) ?? []));
  }
  return { text: sentences.filter(Boolean).join(' '), remedies };
}

/** The line of `file` that a message is about. */
export function lineIn(message: string, file: string): number | undefined {
  const line = message.startsWith(file) ? /^, line (\d+)/.exec(message.slice(file.length)) : null;
  return line ? Number(line[1]) : undefined;
}

/** Whether a warning only says that earlier choices were used. */
export function isReminder(warning: string): boolean {
  return warning.includes(': read like the last file');
}

function withoutFileName(message: string, file: string | undefined): string {
  if (file === undefined || !message.startsWith(file)) return message;
  const rest = /^[,:] (.*)/s.exec(message.slice(file.length))?.[1];
  return rest === undefined ? message : capitalised(rest);
}
