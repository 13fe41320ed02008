// Finds a browser that the tests can drive. It uses only Node's built-ins, as it runs before anything is installed.

import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

// The first has no windows or toolbars, and takes a third of the others' processor time.
const COMMANDS = [
  'chromium-headless-shell',
  'google-chrome-stable',
  'google-chrome',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = [
  ['Google', 'Chrome', 'Application', 'chrome.exe'],
  ['Microsoft', 'Edge', 'Application', 'msedge.exe'],
  ['Chromium', 'Application', 'chrome.exe'],
];

/** The path of Chrome, Edge or Chromium, or undefined if there is none. WEIR_BROWSER names one, by path or command. */
export function findBrowser() {
  const chosen = process.env.WEIR_BROWSER;
  if (!chosen) return usualPlaces().find(isProgram);
  const found = [chosen, ...onPath(chosen)].find(isProgram);
  if (!found) throw new Error(`WEIR_BROWSER is "${chosen}", which is no program. Correct it, or unset it.`);
  return found;
}

function usualPlaces() {
  if (process.platform === 'win32') {
    const roots = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
    return WINDOWS_PROGRAMS.flatMap((parts) => roots.map((root) => join(root, ...parts)));
  }
  if (process.platform === 'darwin') {
    const roots = ['/Applications', join(homedir(), 'Applications')];
    return MAC_APPS.flatMap((app) => roots.map((root) => join(root, `${app}.app`, 'Contents', 'MacOS', app)));
  }
  return COMMANDS.flatMap(onPath);
}

function onPath(command) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const names = process.platform === 'win32' ? [command, `${command}.exe`] : [command];
  return folders.flatMap((folder) => names.map((name) => join(folder, name)));
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
