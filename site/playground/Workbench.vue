<!-- Joins the workspace to the engine, and lays out the four panes. -->
<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import CodeEditor from './CodeEditor.vue';
import { Engine } from './engine.js';
import { EXAMPLES } from './examples.js';
import InputPane from './InputPane.vue';
import ModulePane from './ModulePane.vue';
import ProblemList from './ProblemList.vue';
import { DOCUMENT, type Job, STAGES } from './protocol.js';
import SourcePane from './SourcePane.vue';
import ValueTree from './ValueTree.vue';
import type { Workspace } from './workspace.js';

/** How long typing must pause before the work starts, in milliseconds. */
const PAUSE = 150;

const { workspace } = defineProps<{ workspace: Workspace }>();
const { settings, draft, isChanged, isSaved } = workspace;
const engine = new Engine();
const { generated, decoded, rows, stage, failure } = engine;
const editor = useTemplateRef('editor');
const view = ref<'value' | 'xml'>('value');

const job = computed((): Job => {
  const { document } = draft.value;
  const hasText = ({ text }: { text: string }): boolean => /\S/.test(text);
  const given = draft.value.sources.filter(hasText);
  const sources = given.length ? given : [{ name: DOCUMENT, text: document }].filter(hasText);
  return { sources, document, strict: settings.strict, decorators: settings.decorators };
});

engine.run(job.value);
watch(job, (next, _, onCleanup) => {
  const timer = setTimeout(() => engine.run(next), PAUSE);
  onCleanup(() => clearTimeout(timer));
});
onBeforeUnmount(() => engine.stop());

const isCurrent = computed(() => decoded.value?.job === job.value);
const isBusy = computed(() => !isCurrent.value && !failure.value);
const step = computed(() => STAGES.findIndex((name) => name === stage.value) + 1);

const status = computed((): { text: string; tone?: 'good' | 'bad' } => {
  if (failure.value) return { text: failure.value, tone: 'bad' };
  if (!decoded.value || isBusy.value) return { text: `${stage.value ?? 'Working'}…` };
  const { count } = decoded.value;
  if (generated.value?.problems.some(({ severity }) => severity === 'error')) return { text: 'No model', tone: 'bad' };
  if (count) return { text: `${count.toLocaleString('en')} ${count > 1 ? 'problems' : 'problem'}`, tone: 'bad' };
  if (rows.value.length === 0) return { text: 'Nothing to decode' };
  return { text: settings.strict ? 'Valid' : 'Decoded', tone: 'good' };
});

function reset(): void {
  if (confirm(`Discard your changes to “${EXAMPLES[settings.example].title}”?`)) workspace.reset();
}
</script>

<template>
  <div class="toolbar">
    <h1>Playground</h1>
    <select v-model="settings.example" aria-label="Example">
      <option v-for="({ title }, name) in EXAMPLES" :key="name" :value="name">{{ title }}</option>
    </select>
    <button type="button" class="action" :disabled="!isChanged" @click="reset">Reset</button>
    <p v-if="isSaved" class="aside">What you type stays in this browser.</p>
    <p v-else class="aside bad" role="alert">This browser refuses to store your work, so a reload will lose it.</p>
    <div class="progress">
      <template v-if="stage">
        <progress aria-label="Progress" :value="step" :max="STAGES.length + 1" />
        <button type="button" class="action" @click="engine.stop()">Stop</button>
      </template>
      <p class="status" :class="status.tone" role="status">{{ status.text }}</p>
    </div>
  </div>

  <div class="panes" :aria-busy="isBusy">
    <SourcePane :workspace="workspace" :generated="generated" />
    <ModulePane v-model:decorators="settings.decorators" :generated="generated" />

    <InputPane title="Document" @files="workspace.change({ document: $event[0].text })">
      <template #header>
        <label class="switch" title="Also check order, unknown names, keys and all else that the schema says">
          <input v-model="settings.strict" type="checkbox" role="switch" />Strict
        </label>
      </template>
      <CodeEditor
        ref="editor"
        :key="settings.example"
        label="Document text"
        language="xml"
        hint="Paste or drop a document. With no schema, it is its own sample."
        :text="draft.document"
        :problems="isCurrent ? decoded!.problems : undefined"
        @change="workspace.change({ document: $event })"
      />
      <ProblemList
        label="Problems in the document"
        :problems="decoded?.problems ?? []"
        :count="decoded?.count"
        @choose="editor!.reveal($event)"
      />
    </InputPane>

    <section class="pane" aria-label="Result">
      <header>
        <h2>Result</h2>
        <div class="segments" role="group" aria-label="View">
          <button type="button" :aria-pressed="view === 'value'" @click="view = 'value'">Value</button>
          <button type="button" :aria-pressed="view === 'xml'" @click="view = 'xml'">XML written back</button>
        </div>
      </header>
      <ValueTree
        v-if="view === 'value' && rows.length"
        :rows="rows"
        @show="(path, count) => engine.show(path, count)"
      />
      <CodeEditor
        v-else-if="view === 'xml' && decoded?.xml"
        label="Encoded XML"
        language="xml"
        readonly
        :text="decoded.xml"
      />
      <p v-else class="note">{{ decoded?.note }}</p>
    </section>
  </div>
</template>
