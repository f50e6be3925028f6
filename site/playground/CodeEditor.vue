<script setup lang="ts">
import { setDiagnostics } from '@codemirror/lint';
import { EditorView } from '@codemirror/view';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { type EditorOptions, extensionsFor, rangeOf } from './editor.js';
import type { Problem } from './protocol.js';

const props = defineProps<
  EditorOptions & {
    text: string;
    /** Undefined while they are not known for this text: the last marks then stay, and move with the typing. */
    problems?: readonly Problem[];
  }
>();
const emit = defineEmits<{ change: [text: string] }>();

const parent = useTemplateRef('parent');
let view: EditorView;
/** What the editor holds. Asking it would join all its lines again. */
let held = props.text;
let isReplacing = false;

onMounted(() => {
  const listener = EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged && !isReplacing) emit('change', (held = state.doc.toString()));
  });
  view = new EditorView({ parent: parent.value!, doc: held, extensions: [extensionsFor(props), listener] });
  mark();
});
onBeforeUnmount(() => view.destroy());

watch(
  () => props.text,
  (text) => {
    if (text === held) return;
    const { scrollTop } = view.scrollDOM;
    isReplacing = true;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: (held = text) } });
    isReplacing = false;
    view.scrollDOM.scrollTop = props.readonly ? scrollTop : 0;
  },
);
watch(() => props.problems, mark, { flush: 'post' });

function mark(): void {
  if (!props.problems) return;
  const placed = props.problems.filter(({ line }) => line !== undefined);
  const { state } = view;
  const marks = placed.map((problem) => ({
    ...rangeOf(state.doc, problem),
    severity: problem.severity,
    message: problem.message,
  }));
  view.dispatch(setDiagnostics(state, marks));
}

function reveal(problem: Problem): void {
  const { from, to } = rangeOf(view.state.doc, problem);
  view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  view.focus();
}

defineExpose({ reveal });
</script>

<template>
  <div ref="parent" class="editor" />
</template>
