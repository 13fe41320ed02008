<!-- @component The types of a schema: one at a time with links to the others, or the fields that a search finds. -->
<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import {
    getNamedType,
    isEnumType,
    isInputObjectType,
    isObjectType,
    type GraphQLArgument,
    type GraphQLNamedType,
    type GraphQLSchema,
    type GraphQLType,
  } from 'graphql';
  import { tick } from 'svelte';
  import Prose from '../editor/Prose.svelte';
  import IconButton from '../ui/IconButton.svelte';
  import { matcher } from '../ui/search.ts';
  import SearchBox from '../ui/SearchBox.svelte';

  let { schema, search = $bindable() }: { schema: GraphQLSchema; search: string } = $props();

  interface Member {
    name: string;
    description?: string | null;
    type?: GraphQLType;
    args?: readonly GraphQLArgument[];
  }

  const MOST_FOUND = 100;
  let trail = $state.raw<string[]>([]);
  let list: HTMLElement;

  const isSearch = $derived(search.trim() !== '');
  const shown = $derived(schema.getType(trail.at(-1) ?? 'Query') ?? schema.getQueryType()!);
  const members = $derived(isSearch ? found() : membersOf(shown));

  function membersOf(type: GraphQLNamedType): readonly Member[] {
    if (isEnumType(type)) return type.getValues();
    return isObjectType(type) || isInputObjectType(type) ? Object.values<Member>(type.getFields()) : [];
  }

  function found(): Member[] {
    const matches = matcher(search);
    return Object.values(schema.getTypeMap())
      .filter(({ name }) => !name.startsWith('_'))
      .flatMap((type) => membersOf(type).map((member) => ({ ...member, name: `${type.name}.${member.name}` })))
      .filter(({ name, description }) => matches(`${name} ${description ?? ''}`))
      .slice(0, MOST_FOUND);
  }

  async function go(to: string[]): Promise<void> {
    trail = to;
    search = '';
    await tick();
    list.scrollTop = 0;
    list.focus();
  }
</script>

{#snippet link(type: GraphQLType)}
  <button type="button" class="link" onclick={() => go([...trail, getNamedType(type).name])}>{String(type)}</button>
{/snippet}

<div class="toolbar">
  <IconButton
    small
    icon={ArrowLeft}
    label="Back to the type before"
    disabled={trail.length === 0}
    onclick={() => go(trail.slice(0, -1))}
  />
  <h2 class="grow truncate mono">{isSearch ? 'Fields that match' : shown.name}</h2>
  <div class="search"><SearchBox label="Search the fields" bind:value={search} /></div>
</div>
<section class="grow scroll" aria-label="Reference" tabindex="-1" bind:this={list}>
  {#if !isSearch && shown.description}<p class="member muted"><Prose text={shown.description} /></p>{/if}
  {#each members as { name, description, type, args = [] } (name)}
    <div class="member">
      <p class="mono">
        <b>{name}</b>{#if type}: {@render link(type)}{/if}
      </p>
      {#if description}<p class="small muted"><Prose text={description} /></p>{/if}
      {#if args.length > 0}
        <ul class="mono small" aria-label="Arguments of {name}">
          {#each args as arg (arg.name)}<li>{arg.name}: {@render link(arg.type)}</li>{/each}
        </ul>
      {/if}
    </div>
  {:else}
    {#if isSearch}<p class="member faint">No field matches.</p>{/if}
  {/each}
</section>

<style>
  h2 {
    font-size: var(--text-normal);
  }
  .search {
    width: 200px;
  }
  section:focus-visible {
    outline: none;
  }
  .member {
    display: grid;
    gap: 2px;
    padding: 7px 14px;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  b {
    font-weight: 600;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 16px;
    padding-left: 14px;
    list-style: none;
  }
</style>
