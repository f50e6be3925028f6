<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue';
import { PAGE_SIZE, type Row } from './protocol.js';

const props = defineProps<{ rows: readonly Row[] }>();
const emit = defineEmits<{ show: [path: string, count: number] }>();

const tree = useTemplateRef('tree');
const focused = ref(0);
/** The one row that Tab stops at. The arrow keys move among the rest. */
const current = computed(() => Math.min(focused.value, props.rows.length - 1));

const indexOfParent = (row: Row): number => props.rows.findIndex(({ path }) => path === row.parent);

function toggle(row: Row): void {
  if (row.kind === 'more') emit('show', row.parent!, props.rows[indexOfParent(row)].shown! + PAGE_SIZE);
  else if (row.shown !== undefined) emit('show', row.path, row.shown ? 0 : PAGE_SIZE);
}

function onKey(event: KeyboardEvent): void {
  const index = current.value;
  const row = props.rows[index];
  const go = (to: number) => (tree.value!.children[to] as HTMLElement | undefined)?.focus();
  const actions: Record<string, () => void> = {
    ArrowDown: () => go(index + 1),
    ArrowUp: () => go(index - 1),
    ArrowRight: () => (row.shown ? go(index + 1) : toggle(row)),
    ArrowLeft: () => (row.shown ? toggle(row) : go(indexOfParent(row))),
    Home: () => go(0),
    End: () => go(props.rows.length - 1),
    Enter: () => toggle(row),
    ' ': () => toggle(row),
  };
  if (!Object.hasOwn(actions, event.key) || event.altKey || event.metaKey) return;
  event.preventDefault();
  actions[event.key]();
}
</script>

<template>
  <div ref="tree" class="tree" role="tree" aria-label="Decoded value" @keydown="onKey">
    <!-- Keyed by place, so that the focus stays where "more" was when its rows arrive. -->
    <div
      v-for="(row, index) in rows"
      :key="index"
      role="treeitem"
      :aria-level="row.depth + 1"
      :aria-expanded="row.shown === undefined ? undefined : row.shown > 0"
      :tabindex="index === current ? 0 : -1"
      :style="{ '--depth': row.depth }"
      @focus="focused = index"
      @click="toggle(row)"
    >
      <span v-if="row.key">{{ `${row.key}: ` }}</span>
      <span :class="row.kind">{{ row.text }}</span>
    </div>
  </div>
</template>
