<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import logo from '../shell/logo.svg';
  import { attempt } from '../state/toasts.svelte.ts';
  import { newProject, openProject } from './actions.ts';
  import RecentProjects from './RecentProjects.svelte';

  const WAYS_IN = [
    { icon: FilePlus, title: 'New project', text: 'Start from your own historian exports.', run: () => newProject() },
    { icon: FolderOpen, title: 'Open project', text: 'Go on with a .weir file on this computer.', run: openProject },
    {
      icon: FlaskConical,
      title: 'Try the sample',
      text: 'Simulated lift stations, with scripts attached.',
      run: () => newProject({ sample: true }),
    },
  ];
</script>

<main class="grow scroll">
  <div class="welcome">
    <header class="row">
      <img src={logo} alt="" width="44" height="44" />
      <div>
        <h1>Weir <span class="small faint">{WEIR_VERSION}</span></h1>
        <p class="muted">Historian exports in, trends and exact figures out. Your data stays on this computer.</p>
      </div>
    </header>
    <div class="ways">
      {#each WAYS_IN as way (way.title)}
        <button type="button" onclick={() => attempt(way.run)}>
          <way.icon size={20} strokeWidth={1.6} />
          <strong>{way.title}</strong>
          <span class="muted">{way.text}</span>
        </button>
      {/each}
    </div>
    <section class="stack">
      <h2 class="small muted">Recent projects</h2>
      <RecentProjects />
    </section>
  </div>
</main>

<style>
  .welcome {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 32px;
    max-width: 720px;
    margin: 0 auto;
    padding: 14vh 24px 24px;
  }
  header {
    gap: 14px;
  }
  h1 {
    font-size: 22px;
    line-height: 1.25;
  }
  h1 span {
    font-weight: 400;
    letter-spacing: 0;
  }
  .ways {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px;
  }
  button {
    display: grid;
    align-content: start;
    gap: 2px;
    padding: 16px;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface-chrome);
  }
  button:hover {
    border-color: var(--accent-text);
  }
  button :global(svg) {
    margin-bottom: 10px;
    color: var(--accent-text);
  }
  section {
    gap: 6px;
  }
</style>
