<script lang="ts">
  let { colour, dashed = false }: { colour: number; dashed?: boolean } = $props();
</script>

<span class={{ dashed }} style:background="var(--series-{colour})"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 3px;
    border-radius: 2px;
  }
  .dashed {
    mask: linear-gradient(to right, #000 35%, transparent 35% 65%, #000 65%);
  }
</style>
