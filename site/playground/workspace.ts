import { createStore, entries, set } from 'idb-keyval';
import { computed, reactive, shallowReactive, shallowRef, watch } from 'vue';
import { type Draft, type ExampleName, EXAMPLES } from './examples.js';
import { areSame, type Source } from './protocol.js';

/**
 * What the user has typed and chosen. Each example has a draft of its own, so choosing another loses nothing. It is kept
 * in IndexedDB, since a 5 MB document would not fit in localStorage.
 */
export class Workspace {
  readonly settings = reactive({ example: 'books' as ExampleName, strict: false, decorators: true });
  /** False if the browser refuses to store it. */
  readonly isSaved = shallowRef(true);
  readonly #drafts = shallowReactive<Partial<Record<ExampleName, Draft>>>({});
  readonly #store = createStore('xml-codable-playground', 'workspace');

  readonly draft = computed((): Draft => this.#drafts[this.settings.example] ?? EXAMPLES[this.settings.example]);
  readonly isChanged = computed(() => this.#drafts[this.settings.example] !== undefined);

  static async load(): Promise<Workspace> {
    const workspace = new Workspace();
    try {
      const { settings, ...drafts } = Object.fromEntries(await entries<string>(workspace.#store));
      if (settings?.example in EXAMPLES) Object.assign(workspace.settings, settings);
      Object.assign(workspace.#drafts, drafts);
    } catch {
      workspace.isSaved.value = false;
    }
    watch(workspace.settings, (settings) => workspace.#save('settings', { ...settings }));
    return workspace;
  }

  change(changes: Partial<Draft>): void {
    const { sources, document } = { ...this.draft.value, ...changes };
    this.#replace({ sources, document });
  }

  reset(): void {
    this.#replace(undefined);
  }

  /** Adds files, in place of those of the same name. They are not meant for an example that the user has left alone. */
  addSources(added: readonly Source[]): void {
    if (areSame(this.draft.value.sources, EXAMPLES[this.settings.example].sources)) this.settings.example = 'own';
    const names = new Set(added.map(({ name }) => name));
    const kept = this.draft.value.sources.filter(({ name, text }) => text !== '' && !names.has(name));
    this.change({ sources: [...kept, ...added] });
  }

  #replace(draft: Draft | undefined): void {
    this.#drafts[this.settings.example] = draft;
    void this.#save(this.settings.example, draft);
  }

  async #save(key: string, value: unknown): Promise<void> {
    try {
      await set(key, value, this.#store);
      this.isSaved.value = true;
    } catch {
      this.isSaved.value = false;
    }
  }
}
