<!-- The generated TypeScript module. -->
<script setup lang="ts">
import { ref } from 'vue';
import CodeEditor from './CodeEditor.vue';
import type { Answered } from './engine.js';
import { download } from './files.js';
import type { Generated } from './protocol.js';

const { generated } = defineProps<{ generated?: Answered<Generated> }>();
const decorators = defineModel<boolean>('decorators', { required: true });

const copyLabel = ref('Copy');

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(generated!.source!);
    copyLabel.value = 'Copied';
  } catch {
    copyLabel.value = 'Not allowed';
  }
  setTimeout(() => (copyLabel.value = 'Copy'), 1500);
}

function save(): void {
  const stem = generated!.job.sources[0].name.replace(/^.*\/|\.[^./]*$/g, '');
  download({ name: `${stem || 'models'}.ts`, text: generated!.source! });
}
</script>

<template>
  <section class="pane" aria-label="TypeScript">
    <header>
      <h2>TypeScript</h2>
      <label class="switch"><input v-model="decorators" type="checkbox" role="switch" />Decorators</label>
      <button type="button" class="action" aria-live="polite" :disabled="!generated?.source" @click="copy">
        {{ copyLabel }}
      </button>
      <button type="button" class="action" :disabled="!generated?.source" @click="save">Download</button>
    </header>
    <CodeEditor
      v-if="generated?.source"
      label="Generated module"
      language="typescript"
      readonly
      :text="generated.source"
    />
    <p v-else class="note">
      {{
        generated?.problems.length ? 'There is no module until the error above is mended.' : 'The module appears here.'
      }}
    </p>
  </section>
</template>
