#!/usr/bin/env node
import { load, saveCompiled } from './load.ts';

process.on('exit', saveCompiled);
load('./cli-main.js');
