import { BrowserWindow, Menu, app, dialog, protocol, session } from 'electron';
import { createWindowBackend } from '../window-backend.ts';
import { startDesktop } from './desktop.ts';

// Not awaited: Electron becomes ready only after this module has finished loading.
void startDesktop({ BrowserWindow, Menu, app, dialog, protocol, session }, createWindowBackend, process.argv);
