<script setup lang="ts">
import 'liitin/types/vue';
import { ref } from 'vue';

const text = ref('');
const count = ref(0);
</script>

<template>
  <lt-text-field v-model="text" read-only lt-reset-button @enter="text = $event.currentTarget.value" />
  <lt-outlet connect="row" :params="{ id: 7 }" @lt-error="text = $event.detail.code" />
  <lt-checkbox :value="true" @input="count = Number($event.currentTarget.value)" />
  <a lt-tooltip="Help" lt-tooltip-placement="top" />

  <!-- @vue-expect-error: no such property -->
  <lt-label txet="a" />
  <!-- @vue-expect-error: Vue would assign the string -->
  <lt-progress-bar value="0.5" />
  <!-- @vue-expect-error: its value is no text -->
  <lt-checkbox v-model="text" />
  <!-- @vue-expect-error: the code is no number -->
  <lt-label @lt-error="count = $event.detail.code" />
  <!-- @vue-expect-error: no such placement -->
  <a lt-tooltip-placement="middle" />
</template>
