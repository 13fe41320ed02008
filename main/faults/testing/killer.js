// Loaded into a command before its own code. It lists the statements that the command gives DuckDB, and can kill it
// while one of them runs. A kill by the clock would mostly land in Node's start-up.

import { writeFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';

/** `{ traceFile }`, or `{ index, afterMs }`: the statement to die in, and how long after its start. */
const plan = JSON.parse(process.env.WEIR_KILL_PLAN);
const trace = [];
const connections = [];

// So that two runs of one command leave the same rows.
Date.now = () => Date.UTC(2026, 5, 1);

function watched(run) {
  return (connection, text = '(prepared)', ...rest) => {
    if (!connections.includes(connection)) connections.push(connection);
    const entry = { text: text.trim().slice(0, 60), connection: connections.indexOf(connection), ms: 0 };
    const start = performance.now();
    const result = text === '(prepared)' ? run(connection) : run(connection, text, ...rest);
    if (trace.push(entry) - 1 === plan.index) {
      writeSync(2, `Killed in ${entry.text}`);
      // The statement runs on another thread meanwhile.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, plan.afterMs);
      process.kill(process.pid, 'SIGKILL');
    }
    return result.finally(() => (entry.ms = performance.now() - start));
  };
}

const require = createRequire(import.meta.url);
const native = require('@duckdb/node-bindings');
const copy = {};
for (const holder of [Object.getPrototypeOf(native), native]) {
  for (const name of holder === Object.prototype ? [] : Object.getOwnPropertyNames(holder)) {
    copy[name] = typeof native[name] === 'function' ? native[name].bind(native) : native[name];
  }
}
for (const name of ['query', 'execute_prepared']) copy[name] = watched(copy[name]);
require.cache[require.resolve('@duckdb/node-bindings')].exports = copy;

if (plan.traceFile) process.on('exit', () => writeFileSync(plan.traceFile, JSON.stringify(trace)));
