import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './theme/tokens.css';
import './theme/base.css';
import './theme/controls.css';
import { mount } from 'svelte';
import { FEATURES } from './features.ts';
import App from './shell/App.svelte';
import { register } from './shell/registry.ts';
import { preferences } from './state/preferences.svelte.ts';
import { session } from './state/session.svelte.ts';

// The token is in a cookie by now, and should not end up in a bookmark or a screenshot.
history.replaceState(history.state, '', location.pathname);

register(FEATURES);
await preferences.load();
void session.follow();
mount(App, { target: document.body });
