// Makes the project that pins a format: `node testing/formats/make.js`, after a build. Its data is made up.
// The file of a released format is never made again. A new format gets a file of its own, beside the others.

import { DuckDBInstance } from '@duckdb/node-api';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const FORMAT = 1;

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'weir-format-'));
const cli = beside('../../dist/node/cli.js');
const options = { cwd: folder, env: { ...process.env, WEIR_SETTINGS: folder }, stdio: ['ignore', 'pipe', 'inherit'] };

/** The words of a command, where P is the project, and then any arguments that hold spaces. */
function weir(words, ...more) {
  const args = words.split(' ').map((word) => (word === 'P' ? 'plant.weir' : word));
  execFileSync(process.execPath, [cli, ...args, ...more], options);
}

function file(name, ...lines) {
  writeFileSync(join(folder, name), `${lines.flat().join('\n')}\n`);
  return name;
}

/** A row at each step from midnight of 1 March 2026 in Chicago. */
function rows(count, stepMs, cells) {
  const time = (step) => new Date(Date.parse('2026-03-01T06:00Z') + step * stepMs).toISOString();
  return Array.from({ length: count }, (_, step) => [time(step), ...cells(step)].join());
}

function addHistory() {
  const hourly = (hour) => [
    Number(hour % 4 === 0),
    hour === 3 ? 'I/O Timeout' : hour + 0.5,
    hour < 2 ? 'Auto' : 'Hand',
  ];
  const files = [
    file('hourly.csv', 'time,P3.run,LVL,P3.mode', rows(97, 3_600_000, hourly)),
    // Long enough to have a cache.
    file(
      'seconds.csv',
      'time,P3.amps',
      rows(20_001, 1000, (second) => [second % 10]),
    ),
    file('late.csv', 'time,LVL,OLD,SCRAP', '2026-02-28 23:00,,7,1', '2026-03-01 01:00,11,8,1'),
    file('mistake.csv', 'time,LVL', '2026-03-01 00:00,999'),
  ];
  for (const name of files) weir(`import P ${name} --fill-as-bad`);
  weir('undo P 4 --reason', 'Wrong file');
  const message = { type: 'raw_row', database: 'field', table: 'alarms', key: 'a1', columns: { text: 'High level' } };
  weir(`import P ${file('messages.jsonl', JSON.stringify(message))} --mapping ${file('as-is.mapping', 'input')}`);
  weir('rename P LVL P3.level');
  weir('merge P OLD P3.level');
  weir('remove P SCRAP');
  weir('set P P3.level --unit ft --max-gap 2h');
  weir('correct P P3.level --from 2026-03-01T04:00 --to 2026-03-01T05:00 --scale 2 --reason', 'Wrong span');
  weir('correct P P3.level --from 2026-03-01T05:00 --to 2026-03-01T06:00 --exclude --reason', 'Probe out');
}

function addPlant() {
  weir('deploy P --run', beside('../cases/module'));
  const query = `select key, state from upkeep.visits where is_new('seen', lastUpdatedTime)`;
  const destination = JSON.stringify({ type: 'raw', database: 'upkeep', table: 'seen' });
  weir(`save-transformation P tr_seen --query ${file('seen.sql', query)} --to`, destination);
  weir('run P tr_seen');
  weir('add-asset P P3 --parent WORKS --name', 'Pumpe Süd');
  weir('link P --asset P3 --role run --series P3.run');
  weir('attach P --asset P3 --name RuntimeHours --script lib:RuntimeHours');
  for (const source of ['6 * 6', '6 * 7']) weir(`script save P ${file('Answer.inferno', source)}`);
  weir('attach P --name Answer --script lib:Answer');
}

function addReview() {
  weir('day-start P 6');
  weir('limit P RuntimeHours --high 5');
  weir('dismiss P P3');
  weir('status P P2 standby');
  weir('note P --from 2026-03-02 --to 2026-03-03 --asset P3', 'Impeller cleared');
  weir('save-report P Runtime --asset P3 --parameter RuntimeHours --period day');
  weir('report P Runtime --day 2026-03-02 -o runtime.html');
}

/** The folder is gone afterwards, as it is for anyone who is sent the project. */
async function addFolder() {
  mkdirSync(join(folder, 'lake'));
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run(`COPY (SELECT TIMESTAMPTZ '2026-03-01 06:00Z' + to_hours(i) AS time, i + 0.5::DOUBLE AS "LAKE.flow"
    FROM range(3) hours(i)) TO '${join(folder, 'lake', 'march.parquet').replaceAll("'", "''")}'`);
  connection.closeSync();
  instance.closeSync();
  weir('connect-folder P lake');
}

/** Only the window saves a trend. */
async function addTrend() {
  const server = spawn(process.execPath, [cli, 'serve', 'plant.weir'], options);
  try {
    const [url] = await once(createInterface(server.stdout), 'line');
    const body = JSON.stringify({ name: 'Wet well', asset: 'P3', series: ['P3.level', 'P3.run'] });
    const answer = await (await fetch(url.replace('/?', '/api/trends/save?'), { method: 'POST', body })).text();
    if (!answer.includes('"result"')) throw new Error(answer);
  } finally {
    server.kill();
    await once(server, 'close');
  }
}

try {
  weir('init P --tz America/Chicago');
  addHistory();
  addPlant();
  addReview();
  await addFolder();
  await addTrend();
  weir('backup P -o copy.weir');
  writeFileSync(beside(`format-${FORMAT}.weir.gz`), gzipSync(readFileSync(join(folder, 'copy.weir')), { level: 9 }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
