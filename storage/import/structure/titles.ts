import { isFilled } from '../../tables/text/rows.ts';
import { zoneNamedIn } from '../times/stated-zones.ts';
import type { Headings } from './headings.ts';

/** What the lines above a table say of it, such as "Time zone: UTC" or "Tag,LT101". */
export interface TitleFacts {
  zone?: string;
  /** A line that is about the zone, but names none that is known. */
  unknownZone?: string;
  tag?: string;
  /** A unit that follows a column's name is that column's. The key of any other is empty. */
  units: [name: string, unit: string][];
}

const ZONE_LINE =
  /^(?:time ?zone|tz|utc offset|zeitzone|(?:all )?(?:times|timestamps) (?:are )?(?:in|are))\b[\s:=]*(.+)/i;
const TAG_LINE = /^(?:tag ?name|tag|point ?name|series)\s*[:=\t]\s*([^\t]+)$/i;
const UNIT_LINE = /^units?\s*[:=\t]\s*([^\t]+)$/i;

export function factsInTitles({ titles, names }: Headings): TitleFacts {
  const facts: TitleFacts = { units: [] };
  let subject = '';
  for (const { cells } of titles) {
    const text = cells
      .filter(isFilled)
      .map((cell) => cell.trim())
      .join('\t')
      .replace(/^#+\s*/, '');
    if (names.includes(text)) subject = text;
    const zoneText = ZONE_LINE.exec(text)?.[1];
    if (zoneText) {
      facts.zone = zoneNamedIn(` ${zoneText}`);
      facts.unknownZone = facts.zone ? undefined : zoneText;
    }
    facts.tag = TAG_LINE.exec(text)?.[1] ?? facts.tag;
    const unit = UNIT_LINE.exec(text)?.[1];
    if (unit) facts.units.push([subject, unit]);
  }
  return facts;
}
