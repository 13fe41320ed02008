<script lang="ts">
  let { colour }: { colour: number } = $props();
</script>

<span style:background="var(--series-{colour})"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    width: 10px;
    height: 3px;
    border-radius: 2px;
  }
</style>
