import { parentPort } from 'node:worker_threads';
import { load, saveCompiled } from './load.ts';

load('./worker-main.js');
// After its first task, since a worker is ended with no warning.
parentPort!.once('message', saveCompiled);
