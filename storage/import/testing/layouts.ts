// Made-up files in the layouts that historians, loggers and spreadsheets write, each with what it must give.
// A sample is "TIME VALUE": the time is UTC, and on 2024-03-15 unless it has a date; "!" is a bad sample.

export const lines = (...rows) => `${rows.join('\n')}\n`;
export const LEVEL = { Level: ['08:00 1.5', '09:00 2.5'] };
export const BOTH = { ...LEVEL, Flow: ['08:00 10', '09:00 20'] };
export const [T8, T9, T10] = ['2024-03-15 08:00', '2024-03-15 09:00', '2024-03-15 10:00'];

export const times = (first, second, more = {}) => ({
  text: lines('Time;Level', `${first};1.5`, `${second};2.5`),
  series: LEVEL,
  ...more,
});
export const qualities = (heading, good, bad, more = {}) => ({
  text: lines(`Tag,Time,Value,${heading}`, `A,${T8},1.5,${good}`, `A,${T9},2.5,${bad}`),
  series: { A: ['08:00 1.5', '09:00 !'] },
  ...more,
});
export const chicagoNight = (rows, series, more = {}) => ({
  zone: 'America/Chicago',
  text: lines('Tag,Time,Value', ...rows.map((row) => row.replace(' ', ',2024-11-03 ').replace(/ (?=\S+$)/, ','))),
  series: Object.fromEntries(Object.entries(series).map(([id, all]) => [id, all.map((one) => `2024-11-03T${one}`)])),
  ...more,
});

export const TIMES = {
  'a month name first': times('Mar 15, 2024 8:00 AM', 'March 15, 2024 9:00:00 am'),
  'a German month name': times('15. März 2024 08:00', '15. Mär 2024 09:00'),
  'a weekday and an offset': times('Fri, 15 Mar 2024 03:00:00 -0500', 'Fri, 15 Mar 2024 09:00:00 GMT'),
  'JavaScript dates': times(
    'Fri Mar 15 2024 03:00:00 GMT-0500 (Central Daylight Time)',
    'Fri Mar 15 2024 09:00:00 GMT+0000',
  ),
  'SAS dates': times('15MAR2024:08:00:00', '15MAR2024:09:00:00'),
  'the time before the date': times('08:00 15/03/2024', '09:00 15/03/2024'),
  'digits only': times('20240315080000', '20240315090000'),
  'basic ISO': times('20240315T080000Z', '20240315T100000+0100'),
  'points in the time': times('15.03.2024 08.00.00', '15.03.2024 09.00.00'),
  'a narrow space before AM': times('3/15/2024, 8:00\u202fAM', '3/15/2024, 9:00\u202fa.m.'),
  'fractions that round up': times('2024-03-15 07:59:59.9995', '2024-03-15 08:59:59,9999999'),
  'a slash and a dash, with and without seconds': times('2024/3/15 8:00', '2024-03-15T09:00:00'),
  'epoch microseconds': times('1710489600000000', '1710493200000000', { zone: 'Asia/Tokyo' }),
  'epoch nanoseconds': times('1710489600000000000', '1710493199999999999', { zone: 'Asia/Tokyo' }),
  'a day serial with a decimal comma': times('45366,3333333333', '45366,375'),
  'a half-hour offset': times('2024-03-15 13:30+05:30', '2024-03-15 05:30 -03:30'),
  'an IANA name in each time': times(`2024-03-15 09:00 Europe/Berlin`, `2024-03-15 10:00 Europe/Berlin`),
  "China's CST in a Chinese project": times('2024-03-15 16:00 CST', '2024-03-15 17:00 CST', { zone: 'Asia/Shanghai' }),
  'CDT in an Eastern project': times('2024-03-15 03:00 CDT', '2024-03-15 04:00 CDT', { zone: 'America/New_York' }),
  'IST where nothing tells which': times(`${T8} IST`, `${T9} IST`, { refused: /which zone "IST".*--tz/ }),
  'an epoch that a spreadsheet shortened': times('1.71049E+12', '1.71049E+12', { refused: /cut its digits/ }),
  'small counts': times('0', '60', { refused: /--time-format/ }),
  'small counts, once named': times('0', '60', {
    choices: { timeFormat: 'epoch-s' },
    series: { Level: ['1970-01-01T00:00 1.5', '1970-01-01T00:01 2.5'] },
  }),
  'year first, by its days': times('23/04/15 08:00', '23/04/16 08:00', {
    series: { Level: ['2023-04-15T08:00 1.5', '2023-04-16T08:00 2.5'] },
  }),
  'one day that may be year first': times('23/04/15 08:00', '23/04/15 09:00', { refused: /ambiguous.*dmy.*ymd/ }),
  'months that would be days if the year came first': times('01/12/23', '01/01/24', { refused: /ambiguous/ }),
  'days, whose spacing must not settle the order': times('01/02/2024', '02/02/2024', { refused: /ambiguous/ }),
  'both orders in one file': times('15/03/2024', '03/16/2024', {
    refused: /"15\/03\/2024" on line 2 and "03\/16\/2024" on line 3/,
  }),
  'an order that the file disproves': times('01/03/2024', '15/03/2024', {
    choices: { dateOrder: 'mdy' },
    refused: /line 3.*month first/,
  }),
  'the order in the heading': {
    text: lines('Date (DD/MM/YYYY),Level', '04/03/2024,1'),
    series: { Level: ['2024-03-04T00:00 1'] },
  },
  'UTC in the heading, against --tz': {
    text: lines('Time (UTC),Level', `${T8},1.5`, `${T9},2.5`),
    choices: { zone: 'America/Denver' },
    series: LEVEL,
    warns: /states its own zone/,
  },
  'an offset in the heading that changes': {
    text: lines(
      '#,"Time, GMT -0700",Level',
      '1,2024-03-15 01:00,1.5',
      '#,"Time, GMT +05:00",Level',
      '1,2024-03-15 14:00,2.5',
    ),
    series: LEVEL,
  },
  'the zone in a title': {
    text: lines('# Time zone: Europe/Berlin', 'Time,Level', `${T9},1.5`, `${T10},2.5`),
    series: LEVEL,
  },
  'local time beside UTC': {
    text: lines('Local Time,UTC Time,Level', `2024-03-15 03:00,${T8},1.5`, `2024-03-15 04:00,${T9},2.5`),
    zone: 'Asia/Tokyo',
    series: LEVEL,
  },
  'a date at midnight beside the time': {
    text: lines('Date,Time,Level', '3/15/2024 12:00:00 AM,8:00:00 AM,1.5', '3/15/2024 12:00:00 AM,9:00:00 AM,2.5'),
    series: LEVEL,
  },
  'the time before the date column, as digits': {
    text: lines('Level,Time,Date', '1.5,800,20240315', '2.5,0900,20240315'),
    series: LEVEL,
  },
  'a serial and a fraction of a day': {
    text: lines('Date,Time,Level', '45366,0.333333333333,1.5', '45366,0.375,2.5'),
    series: LEVEL,
  },
  'dates where the clocks skip midnight': {
    text: lines('Date,Rain', '2024-09-07,2', '2024-09-08,3'),
    zone: 'America/Santiago',
    series: { Rain: ['2024-09-07T04:00 2', '2024-09-08T04:00 3'] },
  },
  'a time that the zone skips': {
    text: lines('Time,Level', '2024-03-10 01:30,1', '', '2024-03-10 02:30,2'),
    zone: 'America/Chicago',
    refused: /line 4: .*skip 2024-03-10 02:30.*UTC-6.*--tz Etc\/GMT\+6/,
  },
  'the repeated hour, newest first': chicagoNight(['A 02:10 4', 'A 01:10 3', 'A 01:40 2', 'A 00:40 1'], {
    A: ['05:40 1', '06:40 2', '07:10 3', '08:10 4'],
  }),
  'the repeated hour and nothing else': chicagoNight(['A 01:40 1', 'A 01:50 2', 'A 01:00 3', 'A 01:10 4'], {
    A: ['06:40 1', '06:50 2', '07:00 3', '07:10 4'],
  }),
  'one row of a tag in the repeated hour, placed by the others': chicagoNight(
    ['A 00:50 1', 'A 01:50 2', 'A 01:10 3', 'B 01:20 9', 'A 02:10 4'],
    { A: ['05:50 1', '06:50 2', '07:10 3', '08:10 4'], B: ['07:20 9'] },
  ),
  'a repeated hour that was passed only once': chicagoNight(
    ['A 00:30 1', 'A 01:30 2', 'A 02:30 3'],
    { A: ['05:30 1', '06:30 2', '08:30 3'] },
    { warns: /line 3: .*twice.*Etc\/GMT\+6/ },
  ),
};

export const STRUCTURES = {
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

const values = (cells, expected, more = {}) => ({
  text: lines('Time\tA', ...cells.map((cell, at) => `2024-03-15 0${at}:00\t${cell}`)),
  series: { A: expected.map((value, at) => `0${at}:00 ${value}`) },
  ...more,
});

export const VALUES = {
  'what DuckDB alone would take for numbers': values(
    ['1', '2', '3', '1_000', 'inf', '1e999', '+-1'],
    [1, 2, 3, '!', '!', '!', '!'],
  ),
  'spaces between thousands': values(['1 234,5', '12\u00a0345'], [1234.5, 12345]),
  'a late decimal comma': values(['1.250', '980', '2,5'], [1250, 980, 2.5]),
  'three decimals after a point': values(['1.250', '2.375'], [1.25, 2.375]),
  'three digits after a comma': values(['1,250', '980'], [], { refused: /line 2: "1,250" is ambiguous.*--decimal/ }),
  'three digits after a comma, once settled': values(['1,250', '980'], [1.25, 980], { choices: { decimal: ',' } }),
  'both marks': values(['1.5', '2,5'], [], { refused: /"1.5" on line 2.*"2,5" on line 3/ }),
  'a mark that the file disproves': values(['1.5'], [], {
    choices: { decimal: ',' },
    refused: /no number with a decimal comma/,
  }),
  'a unit after each number': values(['12.5 kW', '13 kW', '900 W'], [12.5, 13, '!'], {
    units: { A: 'kW' },
    warns: /another unit/,
  }),
  'an unknown word among numbers': values(['4.5', 'Maint', 'Maint', '<0.1', '5'], [4.5, '!', '!', '!', 5], {
    warns: /line 3: .*3 values.*"Maint"/,
  }),
  'a number among words': values(['Auto', '007', 'Hand'], ['Auto', "'007", 'Hand']),
  'states beside 0 and 1': values(['ON', '0', 'off', '1'], [1, 0, 0, 1]),
  'Off in a flow': values(['4.5', 'Off'], [4.5, '!'], { warns: /"Off"/ }),
  'two pairs of states': values(['On', 'Stopped'], ['On', 'Stopped']),
  'states kept as text': values(['Off', 'Off'], ['Off', 'Off'], { choices: { textSeries: ['A'] } }),
  'words taken as bad': values(['Maint'], ['!'], { choices: { numberSeries: ['A'] } }),
  'a leading apostrophe': values(["'=1+1", "'Bad", "''", 'Bad'], ['=1+1', 'Bad', "''", '!']),
  'fill numbers': values(['4.5', '-9999', '5'], [4.5, -9999, 5], { warns: /line 3: .*"-9999".*--fill-as-bad/ }),
  'fill numbers as bad': values(['4.5', '-9999', '3.4e38'], [4.5, '!', '!'], { choices: { fillAsBad: true } }),
  'a 9999 that is a reading': values(['9998', '9999'], [9998, 9999], { choices: { fillAsBad: true } }),
  'OPC DA, uncertain': qualities('Quality', 192, 64, { warns: /uncertain.*--uncertain-as-good/ }),
  'OPC DA, uncertain as good': qualities('Quality', 192, 64, {
    choices: { uncertainAsGood: true },
    series: { A: ['08:00 1.5', '09:00 2.5'] },
  }),
  'OPC DA with vendor bits': qualities('Quality', 65728, 65560),
  'OPC UA in decimal': qualities('Quality', 0, 2150694912),
  'Ignition codes': qualities('quality', 192, -2147483132),
  'Ignition low halves': qualities('quality', 192, 516),
  "Wonderware's uncertain": qualities('Quality', 133, 16),
  'words under Status': qualities('Status', 'Good', 'Bad'),
  'a stale FactoryTalk value': qualities('Status', '', 'S'),
  '0 and 1 with nothing to go by': qualities('Quality', 0, 1, { refused: /\(0 and 1\) are ambiguous.*--quality/ }),
  '0 and 1, once settled': qualities('Quality', 1, 0, { choices: { qualityScheme: 'one-good' } }),
  'a quality named after each column': {
    text: lines('Time,Level,Flow,Level Quality,Flow Quality', `${T8},1.5,10,Good,Bad`, `${T9},2.5,,Good,Bad`),
    series: { ...LEVEL, Flow: ['08:00 !', '09:00 !'] },
  },
  'one quality for a single tag': {
    text: lines('Timestamp,Value,Quality', `${T8},1.5,192`, `${T9},0,0`),
    choices: { tag: 'A' },
    series: { A: ['08:00 1.5', '09:00 !'] },
  },
  'units in the headings': {
    text: lines('Time,Level (ft),Flow [m³/h],Pump A,Run (P1)', `${T8},1,2,3,4`),
    series: { 'Level (ft)': ['08:00 1'], 'Flow [m³/h]': ['08:00 2'], 'Pump A': ['08:00 3'], 'Run (P1)': ['08:00 4'] },
    units: { 'Level (ft)': 'ft', 'Flow [m³/h]': 'm³/h', 'Pump A': null, 'Run (P1)': null },
  },
};
