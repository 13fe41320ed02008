// The headings that say what a column is for. They are compared in lower case, with only their letters and digits.

/** Within each list, the earlier word wins where a file has several. */
const WORDS = {
  time: `time timestamp sourcetimestamp sourcetime datetime tstamp tmstamp recordtime timestring dateandtime date day eventtime
    sampletime readingtime logtime localtime utc gmt epoch unixtime unix zeit zeitstempel datum uhrzeit datumzeit
    fecha hora fechahora heure dateheure horodatage tijd tid dato ora`,
  /** Also a unit, or the name of a series. */
  vagueTime: 'ts t dt',
  year: 'year yr yyyy yy jahr année annee año ano anno jaar',
  month: 'month mon mo mm monat mois mes mese maand',
  day: 'day dy dd dayofmonth tag jour día dia giorno dag',
  dayOfYear: 'doy dayofyear julianday jday dayrtm',
  hour: 'hour hr hhmm hhmmss hourminute hourminutertm hourending stunde',
  minute: 'minute min mm mn mi minutes minuto',
  second: 'second sec ss seconds sekunde',
  milliseconds: 'millitm ms msec millis millisecond milliseconds',
  tenths: '100ms',
  fraction: 'timefractsec fractsec fraction fractionalseconds',
  zone: 'tzcd tz timezone utcoffset gmtoffset tzoffset',
  tag: `tagname tag tagpath fullname varname series seriesid datasource nodeid externalid path pointname point pipoint
    itemid itemname variablename tagid tagindex pitag penname timeseriesid datapoint messstelle`,
  /** Names the series only where the cells bear that out. */
  vagueTag: `variable parameter parametername parameterid pid metric signal channel item sensor sensorid sensorname
    measurement measure attribute signalname channelname metricname field name key pointid entityid topic source id device deviceid asset assetid equipment pump well meter
    station stationid stationname site siteid siteno sitename location`,
  value: `value valueasreal varvalue val numericvalue floatvalue doublevalue valuey reading result measuredvalue
    tagvalue iptrendvalue wert messwert valor valeur valore waarde vvalue intvalue stringvalue textvalue valuestring formattedvalue`,
  quality: `opcquality quality qualitycode dataquality qualitydesc statuscode validity qualitydetail dataintegrity iptrendqstatus qual qualität
    qualitaet calidad qualité`,
  /** Holds a quality only where the cells bear that out. */
  vagueQuality: 'status sts q flag valid good isgood',
  unit: 'unit units uom engunits engineeringunits unitofmeasure unitsabbreviation eu einheit unidad unité',
  counter: '# record recordnumber recno recnbr row rownumber scan indexlevel0',
  /** A count of the rows only where its cells run 1, 2, 3. */
  vagueCounter: 'id index no nr n line sample unnamed',
  /** What vendors write beside the samples. */
  remark: 'marker agencycd siteno statedesc reasondesc trendflags',
};

export type HeadingKind = keyof typeof WORDS;

const LISTS = new Map(Object.entries(WORDS).map(([kind, words]) => [kind, words.split(/\s+/)]));
const TIME_WITHIN = /(^|[^a-z])(date|time|timestamp|datetime|datum|zeit|fecha|utc|gmt|epoch)($|[^a-z])/;
const QUALITY_SUFFIX = /^(.+?)[\s._:/-]*[([]?(quality|qual|qc|q|cd|flag|status|sts)[)\]]?$/i;

export function headingWord(heading: string): string {
  const text = heading.trim().toLowerCase();
  return text === '#' ? text : text.replace(/[^\p{L}\d]/gu, '');
}

/** The place of a heading in a list of words, or Infinity. A number or a bracket after the word does not count. */
export function rankAs(kind: HeadingKind, heading: string): number {
  if (isLiteral(heading)) return Infinity;
  const words = LISTS.get(kind)!;
  const bare = headingWord(heading.replace(/\s*[([].*[)\]]$/, ''));
  const repeats = ['time', 'value', 'quality', 'vagueQuality', 'vagueCounter'].includes(kind);
  const spellings = [headingWord(heading), bare, repeats ? bare.replace(/\d+$/, '') : bare];
  return Math.min(...spellings.map((word) => words.indexOf(word)).filter((rank) => rank >= 0));
}

export function isHeadingOf(kind: HeadingKind, heading: string): boolean {
  return rankAs(kind, heading) < Infinity;
}

/** True also where the word is part of a longer heading, such as "Date Time, GMT-08:00" or "ServerTimestamp". */
export function mentionsTime(heading: string): boolean {
  const words = heading.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return isHeadingOf('time', heading) || (!isLiteral(heading) && TIME_WITHIN.test(words));
}

/** "Level" for "Level_quality". */
export function qualifiedHeading(heading: string): string | undefined {
  return isLiteral(heading) ? undefined : QUALITY_SUFFIX.exec(heading)?.[1];
}

/** The words by which the heading of a quality may name this column: "level" also for "Level (ft)" and "Level.Value". */
export function qualifiableWords(heading: string): string[] {
  return [heading, heading.replace(/\s*[([][^([]*[)\]]$/, '').replace(/[\W_]val(ue)?$/i, '')].map(headingWord);
}

/** A leading apostrophe says that the rest is the id of a series, whatever it looks like. */
export function isLiteral(heading: string): boolean {
  return heading.startsWith("'");
}
