<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import Workbench from './Workbench.vue';
import { Workspace } from './workspace.js';
import './style.css';

const workspace = shallowRef<Workspace>();
onMounted(async () => (workspace.value = await Workspace.load()));

/** A file that misses the panes would otherwise replace the page. */
function ignoreFiles(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
}
</script>

<template>
  <main class="playground" @dragover="ignoreFiles" @drop="ignoreFiles">
    <Workbench v-if="workspace" :workspace="workspace" />
  </main>
</template>
