<!-- @component How far a `Task` or `Query` is, with Cancel. It shows only while that runs. -->
<script lang="ts">
  import type { Task } from '../state/task.svelte.ts';
  import Button from './Button.svelte';

  interface Props {
    task: Pick<Task, 'running' | 'progress' | 'cancel'>;
    /** Shown until the backend says what it does. */
    label?: string;
    cancellable?: boolean;
  }

  let { task, label = 'Working', cancellable = true }: Props = $props();
  const text = $derived(task.progress?.label ?? label);
  const percent = $derived(typeof task.progress?.fraction === 'number' ? task.progress.fraction * 100 : undefined);
</script>

{#if task.running}
  <div class="progress row">
    <div class="grow">
      <div class="row small muted">
        <span class="grow truncate">{text}…</span>
        {#if percent !== undefined}<span class="number">{Math.floor(percent)}%</span>{/if}
      </div>
      <div class="track" role="progressbar" aria-label={text} aria-valuenow={percent}>
        <div class={['bar', { endless: percent === undefined }]} style:width="{percent ?? 30}%"></div>
      </div>
    </div>
    {#if cancellable}<Button small onclick={task.cancel}>Cancel</Button>{/if}
  </div>
{/if}

<style>
  .progress {
    gap: 12px;
    width: 100%;
  }
  .track {
    height: 3px;
    margin-top: 4px;
    overflow: hidden;
    border-radius: 2px;
    background: var(--pressed);
  }
  .bar {
    height: 100%;
    background: var(--accent);
  }
  .endless {
    animation: sweep 1.3s ease-in-out infinite;
  }
  @media (prefers-reduced-motion) {
    .endless {
      min-width: 100%;
      opacity: 0.4;
      animation: none;
    }
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
