<!-- The files that the model is generated from. -->
<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import CodeEditor from './CodeEditor.vue';
import type { Answered } from './engine.js';
import InputPane from './InputPane.vue';
import ProblemList from './ProblemList.vue';
import type { Generated, Problem, Source } from './protocol.js';
import type { Workspace } from './workspace.js';

/** More files than this are chosen from a menu. */
const MAX_TABS = 4;

const { workspace, generated } = defineProps<{ workspace: Workspace; generated?: Answered<Generated> }>();

const editor = useTemplateRef('editor');
const sources = computed(() => workspace.draft.value.sources);
const chosen = ref<string>();
const open = computed(() => sources.value.find(({ name }) => name === chosen.value) ?? sources.value[0]);
watch(
  () => workspace.settings.example,
  () => (chosen.value = undefined),
  { flush: 'sync' },
);

const marks = computed(() => {
  const { name, text } = open.value;
  const answered = generated?.job.sources.find((source) => source.name === name);
  if (!answered) return [];
  return answered.text === text ? generated!.problems.filter(({ file }) => file === name) : undefined;
});

const isTaken = (name: string): boolean => sources.value.some((source) => source.name === name);
const hasError = (name: string): boolean =>
  generated?.problems.some(({ file, severity }) => file === name && severity === 'error') ?? false;

function onSelect({ target }: Event): void {
  chosen.value = (target as HTMLSelectElement).value;
}

function update(changes: Partial<Source>): void {
  workspace.change({ sources: sources.value.map((one) => (one === open.value ? { ...one, ...changes } : one)) });
}

function add(): void {
  let number = sources.value.length + 1;
  while (isTaken(`file${number}.xsd`)) number++;
  chosen.value = `file${number}.xsd`;
  workspace.change({ sources: [...sources.value, { name: chosen.value, text: '' }] });
}

function rename(): void {
  let question = 'The name by which other files import this one:';
  let name: string | undefined = open.value.name;
  while ((name = prompt(question, name)?.trim()) && name !== open.value.name && isTaken(name)) {
    question = `There is already a file named ${name}. Choose another name:`;
  }
  if (!name) return;
  update({ name });
  chosen.value = name;
}

function remove(): void {
  if (open.value.text && !confirm(`Remove ${open.value.name}?`)) return;
  const rest = sources.value.filter((source) => source !== open.value);
  workspace.change({ sources: rest.length ? rest : [{ name: 'model.xsd', text: '' }] });
}

function take(files: Source[]): void {
  workspace.addSources(files);
  chosen.value = files[0].name;
}

async function reveal(problem: Problem): Promise<void> {
  if (!problem.file || !isTaken(problem.file)) return;
  chosen.value = problem.file;
  await nextTick();
  editor.value!.reveal(problem);
}
</script>

<template>
  <InputPane title="Schema, WSDL or samples" multiple @files="take">
    <div class="files">
      <select v-if="sources.length > MAX_TABS" aria-label="File" :value="open.name" @change="onSelect">
        <option v-for="{ name } in sources" :key="name">{{ name }}</option>
      </select>
      <div v-else class="names" role="group" aria-label="Files">
        <button
          v-for="{ name } in sources"
          :key="name"
          type="button"
          :class="{ error: hasError(name) }"
          :aria-pressed="name === open.name"
          @click="chosen = name"
        >
          {{ name }}
        </button>
      </div>
      <button type="button" aria-label="Add a file" @click="add">Add</button>
      <button type="button" aria-label="Rename this file" @click="rename">Rename</button>
      <button type="button" aria-label="Remove this file" @click="remove">Remove</button>
    </div>
    <CodeEditor
      ref="editor"
      :key="`${workspace.settings.example}/${open.name}`"
      label="Source file"
      language="xml"
      hint="Paste a schema, a WSDL or sample XML. Or drop files, or a folder of schemas."
      :text="open.text"
      :problems="marks"
      @change="update({ text: $event })"
    />
    <ProblemList label="Problems in the sources" :problems="generated?.problems ?? []" @choose="reveal" />
  </InputPane>
</template>
