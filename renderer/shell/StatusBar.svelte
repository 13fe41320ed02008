<script lang="ts">
  import Database from '@lucide/svelte/icons/database';
  import Globe from '@lucide/svelte/icons/globe';
  import { describeCalendar } from '#core/time/iso.ts';
  import { session } from '../state/session.svelte.ts';
</script>

<footer class="row small muted">
  <Database size={12} />
  <span class="grow truncate" title="The project's file. Every change is saved at once.">{session.project?.path}</span>
  <Globe size={12} />
  <span title="The project's time zone, in which all times are shown">{describeCalendar(session.zone)}</span>
</footer>

<style>
  footer {
    flex: none;
    gap: 6px;
    height: var(--row-height);
    padding: 0 12px;
    border-top: 1px solid var(--border);
    background: var(--surface-chrome);
  }
</style>
