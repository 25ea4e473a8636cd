<script setup lang="ts">
import { ref } from 'vue';

const name = ref('');
const note = ref('');
const products = ref([0, 1, 2]);
const showHours = ref(false);
const heard = ref('nothing');
</script>

<template>
  <section>
    <lt-text-field
      v-model="name"
      connect="name"
      :class="name ? 'filled' : 'empty'"
      @enter="heard = $event.type"
    />
    <button @click="name = 'Guest'">As a guest</button>
    <lt-button connect="order" @click="heard = $event.type" />
  </section>
  <lt-label connect="status" />

  <ul>
    <li v-for="id in products" :key="id">
      <lt-outlet connect="product" :params="{ id }" />
    </li>
  </ul>
  <section>
    <button @click="products.reverse()">Reverse</button>
    <button @click="products.shift()">Drop the first</button>
    <button @click="showHours = !showHours">Opening hours</button>
    <lt-label v-if="showHours" connect="hours" />
  </section>

  <label>
    Note
    <input v-model="note" lt-reset-button lt-tooltip lt-tooltip-connect="help" />
  </label>
  <output>Name: “{{ name }}”. Note: “{{ note }}”. Heard: {{ heard }}.</output>
</template>
