<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { PAGE_SIZE, type Problem } from './protocol.js';

const props = defineProps<{ label: string; problems: readonly Problem[]; count?: number }>();
defineEmits<{ choose: [problem: Problem] }>();

const limit = ref(PAGE_SIZE);
watch(
  () => props.problems,
  () => (limit.value = PAGE_SIZE),
);
const listed = computed(() => props.problems.slice(0, limit.value));
const rest = computed(() => ((props.count ?? props.problems.length) - listed.value.length).toLocaleString('en'));

const placeOf = ({ file, line, column }: Problem): string => [file, line, column].filter(Boolean).join(':');
</script>

<template>
  <ul v-if="problems.length" class="problems" :aria-label="label">
    <li v-for="(problem, index) in listed" :key="index">
      <button type="button" :class="problem.severity" @click="$emit('choose', problem)">
        <span class="place">{{ placeOf(problem) }}</span>
        <span class="message">{{ problem.message }}</span>
        <span class="code">{{ problem.label }}</span>
      </button>
    </li>
    <li v-if="limit < problems.length">
      <button type="button" @click="limit += PAGE_SIZE * 4">{{ rest }} more…</button>
    </li>
    <li v-else-if="rest !== '0'" class="rest">{{ rest }} more are not listed.</li>
  </ul>
</template>
