import { createStore, entries, set } from 'idb-keyval';
import { computed, reactive, shallowReactive, shallowRef, watch } from 'vue';
import { type Draft, type ExampleName, EXAMPLES } from './examples.js';
import { areSame, type Source } from './protocol.js';

const PARTS = ['sources', 'document'] as const;

/**
 * What the user has typed and chosen. Each example has a draft of its own, so choosing another loses nothing. It is kept
 * in IndexedDB, since a 5 MB document would not fit in localStorage.
 */
export class Workspace {
  readonly settings = reactive({ example: 'books' as ExampleName, strict: false, decorators: true });
  /** False if the browser refuses to store it. */
  readonly isSaved = shallowRef(true);
  /** By keys such as `books/document`, so that typing in a document doesn't store a large schema again. */
  readonly #changes = shallowReactive<Record<string, unknown>>({});
  readonly #store = createStore('xml-codable-playground', 'workspace');

  readonly draft = computed((): Draft => ({ sources: this.#part('sources'), document: this.#part('document') }));
  readonly isChanged = computed(() => PARTS.some((part) => this.#changes[this.#keyOf(part)] !== undefined));

  static async load(): Promise<Workspace> {
    const workspace = new Workspace();
    try {
      const { settings, ...changes } = Object.fromEntries(await entries<string>(workspace.#store));
      if (settings?.example in EXAMPLES) Object.assign(workspace.settings, settings);
      Object.assign(workspace.#changes, changes);
    } catch {
      workspace.isSaved.value = false;
    }
    watch(workspace.settings, (settings) => workspace.#save('settings', { ...settings }));
    return workspace;
  }

  change(changes: Partial<Draft>): void {
    for (const [part, value] of Object.entries(changes)) {
      this.#changes[this.#keyOf(part)] = value;
      void this.#save(this.#keyOf(part), value);
    }
  }

  reset(): void {
    this.change({ sources: undefined, document: undefined });
  }

  /** Adds files, in place of those of the same name. They are not meant for an example that the user has left alone. */
  addSources(added: readonly Source[]): void {
    if (areSame(this.draft.value.sources, EXAMPLES[this.settings.example].sources)) this.settings.example = 'own';
    const names = new Set(added.map(({ name }) => name));
    const kept = this.draft.value.sources.filter(({ name, text }) => text !== '' && !names.has(name));
    this.change({ sources: [...kept, ...added] });
  }

  #keyOf(part: string): string {
    return `${this.settings.example}/${part}`;
  }

  #part<P extends keyof Draft>(part: P): Draft[P] {
    const example: Draft = EXAMPLES[this.settings.example];
    return (this.#changes[this.#keyOf(part)] as Draft[P] | undefined) ?? example[part];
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
