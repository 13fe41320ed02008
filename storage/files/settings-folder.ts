import { homedir } from 'node:os';
import { join } from 'node:path';

/** For what belongs to this user on this machine, and to no project. */
export function settingsFolder(): string {
  const { WEIR_SETTINGS, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (WEIR_SETTINGS) return WEIR_SETTINGS;
  if (process.platform === 'win32') return join(APPDATA ?? homedir(), 'Weir');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Weir');
  return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'weir');
}
