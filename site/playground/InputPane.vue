<!-- A pane that takes files, dropped on it or opened with its button. -->
<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import { dropped, type Picked, picked, read } from './files.js';
import type { Source } from './protocol.js';

const props = defineProps<{ title: string; multiple?: boolean }>();
const emit = defineEmits<{ files: [files: Source[]] }>();

const input = useTemplateRef('input');
const isOver = ref(false);
const failure = ref('');

async function take(pending: Picked[] | Promise<Picked[]>): Promise<void> {
  try {
    const files = await pending;
    if (files.length === 0) throw new Error('That folder holds no .xsd or .wsdl file.');
    if (files.length > 1 && !props.multiple) throw new Error('Drop one document at a time.');
    emit('files', await Promise.all(files.map(read)));
    failure.value = '';
  } catch (error) {
    failure.value = (error as Error).message;
  }
}

function onOpen(): void {
  const files = picked(input.value!.files);
  // So that the same file can be opened again.
  input.value!.value = '';
  if (files.length) void take(files);
}

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isOver.value = event.type === 'dragover';
  if (event.type === 'drop') void take(dropped(event.dataTransfer));
}
</script>

<template>
  <section
    class="pane"
    :class="{ over: isOver }"
    :aria-label="title"
    @dragover="onDrag"
    @dragleave="onDrag"
    @drop="onDrag"
  >
    <header>
      <h2>{{ title }}</h2>
      <slot name="header" />
      <button type="button" class="action" @click="input!.click()">{{ multiple ? 'Open files…' : 'Open…' }}</button>
      <input ref="input" type="file" hidden :multiple="multiple" @change="onOpen" />
    </header>
    <p v-if="failure" class="failure" role="alert">
      {{ failure }}
      <button type="button" aria-label="Dismiss" @click="failure = ''">×</button>
    </p>
    <slot />
  </section>
</template>
