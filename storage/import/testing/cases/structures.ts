import { BOTH, LEVEL, T10, T8, T9, level, lines } from './helpers.ts';

export const STRUCTURES = {
  'the end of each interval before its start': level('End,Start,Level', `${T9},${T8},1.5`, `${T10},${T9},2.5`),
  'a title just above tags that are letters': {
    text: lines('Site,North,Operator,Nights', 'Time,A,B,C', `${T8},1,2,3`),
    series: { A: ['08:00 1'], B: ['08:00 2'], C: ['08:00 3'] },
  },
  'PI DataLink with three heading rows': {
    text: lines(
      'Tag,Level,Flow',
      'Description,Wet well,Discharge',
      'Units,ft,gpm',
      '15-Mar-24 08:00:00,1.5,10',
      '15-Mar-24 09:00:00,2.5,20',
    ),
    series: BOTH,
    units: { Level: 'ft', Flow: 'gpm' },
  },
  'tags above a row with the time and the units': {
    text: lines(',Level,Flow', 'Time,ft,gpm', `${T8},1.5,10`, `${T9},2.5,20`),
    series: BOTH,
    units: { Level: 'ft', Flow: 'gpm' },
  },
  'a loader file with no headings': {
    text: lines('Level,1.5,GOOD,15-Mar-24 08:00:00', 'Level,2.5,GOOD,15-Mar-24 09:00:00'),
    series: LEVEL,
  },
  'pairs under tags and "Time,Value", the first of them short': {
    text: lines('Flow,,Level,', 'Time,Value,Time,Value', `${T9},20,${T8},1.5`, `,,${T9},2.5`),
    series: { ...LEVEL, Flow: ['09:00 20'] },
  },
  'pairs of day serials with a spacer': {
    text: lines('Time,Level,,Time,Flow', '45366.3333333333,1.5,,45366.375,20', '45366.375,2.5,,,'),
    series: { ...LEVEL, Flow: ['09:00 20'] },
  },
  'pairs of day serials under their tags': {
    text: lines('Level,,Flow,', '45366.3333333333,1.5,45366.375,20', '45366.375,2.5,,'),
    series: { ...LEVEL, Flow: ['09:00 20'] },
  },
  'WinCC 7 pairs': {
    text: lines(
      '"Level Time";"Level ValueY";"Flow Time";"Flow ValueY"',
      '15.03.2024 08:00:00;1,5;15.03.2024 09:00:00;20',
      '15.03.2024 09:00:00;2,5;;',
    ),
    series: { ...LEVEL, Flow: ['09:00 20'] },
  },
  'pairs with a quality each': {
    text: lines(
      'Level,,,Flow,,',
      'Timestamp,Value,Quality,Timestamp,Value,Quality',
      `${T8},1.5,192,${T9},20,0`,
      `${T9},2.5,192,,,`,
    ),
    series: { ...LEVEL, Flow: ['09:00 !'] },
  },
  'TOA5 with a column of times, and 24:00': {
    text: lines(
      'TOA5,x,CR300',
      'TIMESTAMP,RECORD,Level,Level_TMx,Flow',
      'TS,RN,ft,,gpm',
      ',,Max,TMx,Avg',
      `2024-03-14 24:00:00,1,1.5,2024-03-14 22:10:00,10`,
    ),
    series: { Level: ['00:00 1.5'], Flow: ['00:00 10'] },
  },
  'FactoryTalk wide': {
    text: lines(
      ';Date,Time,Millitm,Marker,Level,Sts_00,Flow,Sts_01',
      '03/15/2024,08:00:00,  0,B,1.5, ,10,U',
      '03/15/2024,09:00:00,  0, ,2.5, ,20, ',
    ),
    series: { ...LEVEL, Flow: ['08:00 !', '09:00 20'] },
  },
  'FactoryTalk with tag indexes': {
    text: lines(
      ';Date,Time,Millitm,TagIndex,Value,Status,Marker,Internal',
      '03/15/2024,08:00:00,0,0,1.5,,B,-1',
      '03/15/2024,08:00:00,0,1,10,,B,-1',
    ),
    series: { 0: ['08:00 1.5'], 1: ['08:00 10'] },
  },
  'InfluxDB 1': {
    text: lines(
      'name,tags,time,level,flow',
      'well,site=a,1710489600000000000,1.5,10',
      'well,site=b,1710489600000000000,2.5,',
    ),
    series: {
      'well.site=a.level': ['08:00 1.5'],
      'well.site=a.flow': ['08:00 10'],
      'well.site=b.level': ['08:00 2.5'],
    },
  },
  'InfluxDB 2 with the bounds of the query, and a table with another tag': {
    text: lines(
      ',result,table,_start,_stop,_time,_value,_field,_measurement',
      ',_result,0,2024-01-01T00:00:00Z,2025-01-01T00:00:00Z,2024-03-15T08:00:00Z,1.5,level,well',
      '',
      ',result,table,_start,_stop,_time,_value,_field,_measurement,site',
      ',_result,1,2024-01-01T00:00:00Z,2025-01-01T00:00:00Z,2024-03-15T09:00:00Z,20,flow,well,a',
    ),
    series: { 'well.level': ['08:00 1.5'], 'well.a.flow': ['09:00 20'] },
  },
  'USGS daily values with ice': {
    text: lines(
      '# remarks',
      'agency_cd\tsite_no\tdatetime\t01_60\t01_60_cd',
      '5s\t15s\t20d\t14n\t10s',
      'USGS\t0328\t2024-03-14\tIce\tP',
      'USGS\t0328\t2024-03-15\t7\tA:e',
    ),
    series: { '01_60': ['2024-03-14T00:00 !', '00:00 7'] },
  },
  'USGS with two sites under the same headings': {
    text: lines(
      ...['0328', '0329'].flatMap((site) => [
        '# site',
        'agency_cd\tsite_no\tdatetime\t01_60\t01_60_cd',
        '5s\t15s\t20d\t14n\t10s',
        `USGS\t${site}\t2024-03-15\t${site}\tA`,
      ]),
    ),
    series: { '0328': ['00:00 328'], '0329': ['00:00 329'] },
  },
  'a long file with headings in no known language': {
    text: lines('Aika,Kohde,Arvo', `${T8},Level,1.5`, `${T8},Flow,10`, `${T9},Level,2.5`, `${T9},Flow,20`),
    series: BOTH,
  },
  'stations in rows and their measures in columns': {
    text: lines('Station,Time,Level,Flow', `N,${T8},1.5,10`, `S,${T8},2.5,20`),
    series: { 'N.Level': ['08:00 1.5'], 'N.Flow': ['08:00 10'], 'S.Level': ['08:00 2.5'], 'S.Flow': ['08:00 20'] },
  },
  'a site, a parameter and a unit in each row': {
    text: lines('site,parameter,time,value,unit', `N,Level,${T8},1.5,ft`, `S,Level,${T8},2.5,m`, `N,Flow,${T8},10,gpm`),
    series: { 'N.Level': ['08:00 1.5'], 'S.Level': ['08:00 2.5'], 'N.Flow': ['08:00 10'] },
    units: { 'N.Level': 'ft', 'S.Level': 'm' },
  },
  'a long file with a row id and a description': {
    text: lines('id,tag,description,time,value', `1,Level,Wet well,${T8},1.5`, `2,Level,Wet well,${T9},2.5`),
    series: LEVEL,
    warns: /not "description"/,
  },
  'a wide file with columns called Pump, Mode and Status': {
    text: lines('Time,Pump,Mode,Status', `${T8},1,Auto,0`, `${T9},0,Hand,1`),
    series: { Pump: ['08:00 1', '09:00 0'], Mode: ['08:00 Auto', '09:00 Hand'], Status: ['08:00 0', '09:00 1'] },
  },
  'a block for each tag': {
    text: lines(
      'Tag: Level',
      'Time,Value',
      `${T8},1.5`,
      `${T9},2.5`,
      '',
      'Tag: Flow',
      'Time,Value',
      `${T8},10`,
      `${T9},20`,
    ),
    series: BOTH,
  },
  'names of groups above headings that repeat': {
    text: lines(',P1,,P2,', 'Time,Run,Amps,Run,Amps', `${T8},1,7,0,0`),
    series: { 'P1 Run': ['08:00 1'], 'P1 Amps': ['08:00 7'], 'P2 Run': ['08:00 0'], 'P2 Amps': ['08:00 0'] },
  },
  'one heading twice, and none': {
    text: lines('Time,Level,Level,', `${T8},1.5,2.5,3.5`),
    series: { Level: ['08:00 1.5'], 'Level (2)': ['08:00 2.5'], 'Column 4': ['08:00 3.5'] },
    warns: /no heading of their own/,
  },
  'no heading over the time': { text: lines(',Level', '1710489600000,1.5', '1710493200000,2.5'), series: LEVEL },
  'not even a cell over the time': { text: lines('Level,Flow', `${T8},1.5,10`, `${T9},2.5,20`), series: BOTH },
  'the index that pandas writes': { text: lines(',time,Level', `0,${T8},1.5`, `1,${T9},2.5`), series: LEVEL },
  'headings in a comment': { text: lines('# logger 7', '# time,Level', `${T8},1.5`, `${T9},2.5`), series: LEVEL },
  'headings that are numbers': { text: lines('Report,', 'time,40117', `${T8},1.5`), series: { 40117: ['08:00 1.5'] } },
  'more dates in the title than in the data': {
    text: lines(
      'From,2024-03-01',
      'To,2024-03-31',
      'Printed,2024-04-01',
      'Time zone,UTC',
      'Time,Level',
      `${T8},1.5`,
      `${T9},2.5`,
    ),
    series: LEVEL,
  },
  'columns lined up with spaces': {
    text: lines('Date        Time   Level  Flow', `2024-03-15  08:00    1.5    10`, `2024-03-15  09:00    2.5    20`),
    series: BOTH,
  },
  'bars, and dashes under the headings': {
    text: lines('Time | Level', '-----|------', `${T8} | 1.5`, `${T9} | 2.5`, '(2 rows)'),
    series: LEVEL,
  },
  'CR CR LF, and NUL bytes at the end': {
    text: `Time;Level\r\r\n${T8};1.5\r\r\n${T9};2.5\r\r\n\0\0\0\0`,
    series: LEVEL,
  },
  'headings again, with the time in another place': {
    text: lines('Time,Level', `${T8},1.5`, 'Flow,Level,Time', `20,2.5,${T9}`),
    series: { ...LEVEL, Flow: ['09:00 20'] },
  },
  'rows that cannot be read': {
    text: lines(
      'Time,Level',
      'soon,7',
      `${T8},1.5`,
      '',
      '2024-02-30 08:00,7',
      ',7',
      `${T10},7,7`,
      `${T10},"7`,
      'Power lost',
      `${T9},2.5`,
      '#VALUE!,7',
    ),
    series: LEVEL,
    rejected: [2, 5, 6, 7, 8, 9, 11],
  },
  'a long row with no tag, and one with no value': {
    text: lines('Tag,Time,Value', `Level,${T8},1.5`, `,${T8},7`, `Level,${T10},`, `Level,${T9},2.5`),
    series: LEVEL,
    rejected: [3],
    warns: /1 row has no value/,
  },
  'a short row': {
    text: lines('Time,Level,Flow', `${T8},1.5`, `${T9},2.5,20`),
    series: { ...LEVEL, Flow: ['09:00 20'] },
    warns: /line 2: 1 row has fewer cells/,
  },
  'a last value that may be cut': {
    text: `Time,Level\n${T8},251.5\n${T9},25`,
    series: { Level: ['08:00 251.5', '09:00 25'] },
    warns: /line 3: the file ends in "25"/,
  },
  'a last line cut inside its quotes': {
    text: `"Time","Level"\n"${T8}","1.5"\n"${T9}","2.5"\n"${T10}","3.`,
    series: LEVEL,
    rejected: [4],
  },
  'a last line cut inside its time': {
    text: `Time,Level\n${T8},1.5\n${T9},2.5\n2024-03-1`,
    series: LEVEL,
    rejected: [4],
  },
  'decimal commas between commas': {
    text: lines('Time,Level', `${T8},1,5`, `${T9},2,5`),
    refused: /line 2 has 3 cells under 2 headings/,
  },
  'only headings': { text: lines('Time,Level'), refused: /headings, but no rows/ },
  'only empty values': { text: lines('Time,Level', `${T8},`), refused: /every value is empty/ },
  'no time at all': { text: lines('Total,Flow', '45366,1', '45367,2'), refused: /no column holds dates/ },
  'a letter': { text: 'Dear Sir,\nthe pump is broken.\n', refused: /no column holds dates/ },
  JSON: { text: '[{"time": "2024-03-15T08:00:00Z", "values": [1]}]\n', refused: /JSON needs a mapping/ },
  '--tag for two columns': {
    text: lines('Time,A,B', `${T8},1,2`),
    choices: { tag: 'X' },
    refused: /2 columns of values/,
  },
};
