import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder } from './folder.ts';
import { runWeir } from './processes.ts';

/** The method of OnPing's case study. */
const BY_CHUNKS = `
let ?resolution = toResolution 128 in
let whenRunning = fun look -> match look with { | Some mean -> if mean > 0.0 then Some 1.0 else None | None -> None } in
let looks = [whenRunning (valueAt run t) | t <- Time.intervalEvery (Time.seconds 128) (?now - Time.hours 24) ?now] in
roundTo 5 (Array.length (Array.keepSomes looks) / Array.length looks) * 100.0`;

/** Gives each pump `ByChunks`, `Hours` and `Starts`. */
export async function attachScripts(project: string): Promise<void> {
  const script = join(dataFolder(), 'ByChunks.inferno');
  writeFileSync(script, BY_CHUNKS);
  await runWeir(['link', project, '--pattern', '{asset}.{role}', '--create']);
  for (const [name, source] of [
    ['ByChunks', script],
    ['Hours', 'lib:RuntimeHours'],
    ['Starts', 'lib:Starts'],
  ] as const) {
    await runWeir(['attach', project, '--name', name, '--script', source, '--having', 'run']);
  }
}
