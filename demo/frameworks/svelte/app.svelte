<script lang="ts">
  let name = $state('');
  let note = $state('');
  const products = $state([0, 1, 2]);
  let showHours = $state(false);
  let heard = $state('nothing');
</script>

<section>
  <lt-text-field
    connect="name"
    class={name ? 'filled' : 'empty'}
    value={name}
    oninput={(event) => (name = event.currentTarget.value)}
    onenter={(event) => (heard = event.type)}
  ></lt-text-field>
  <button onclick={() => (name = 'Guest')}>As a guest</button>
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
  <lt-button connect="order" onclick={(event) => (heard = event.type)}></lt-button>
</section>
<lt-label connect="status"></lt-label>

<ul>
  {#each products as id (id)}
    <li><lt-outlet connect="product" params={{ id }}></lt-outlet></li>
  {/each}
</ul>
<section>
  <button onclick={() => products.reverse()}>Reverse</button>
  <button onclick={() => products.shift()}>Drop the first</button>
  <button onclick={() => (showHours = !showHours)}>Opening hours</button>
  {#if showHours}<lt-label connect="hours"></lt-label>{/if}
</section>

<label>
  Note
  <input bind:value={note} lt-reset-button="" lt-tooltip="" lt-tooltip-connect="help" />
</label>
<output>Name: “{name}”. Note: “{note}”. Heard: {heard}.</output>
