import { shallowRef } from 'vue';
import {
  areSame,
  type Decoded,
  type Generated,
  type Job,
  type Reply,
  type Request,
  type Row,
  type Stage,
} from './protocol.js';

/** A result, and the job that it answers. The input may have changed since. */
export type Answered<T> = T & { readonly job: Job };

/** Starting a new worker costs less than waiting this many milliseconds for models that nobody wants. */
const PATIENCE = 500;

/** Runs jobs in the worker, one at a time. Of the jobs that wait, only the newest runs. */
export class Engine {
  readonly generated = shallowRef<Answered<Generated>>();
  readonly decoded = shallowRef<Answered<Decoded>>();
  readonly rows = shallowRef<readonly Row[]>([]);
  /** Undefined while the worker is idle. */
  readonly stage = shallowRef<Stage | 'Working'>();
  /** Why the last job has no result. */
  readonly failure = shallowRef<string>();

  #worker: Worker | undefined;
  #running: Job | undefined;
  #waiting: Job | undefined;
  #timer: number | undefined;
  readonly #shown = new Map<string, number>();

  run(job: Job): void {
    clearTimeout(this.#timer);
    this.#waiting = job;
    if (!this.#running) return this.#next();
    if (areSame(this.#running.sources, job.sources)) return;
    this.#timer = window.setTimeout(() => {
      this.#terminate();
      this.#next();
    }, PATIENCE);
  }

  /** Shows this many children of a row. */
  show(path: string, count: number): void {
    this.#shown.set(path, count);
    this.#post();
  }

  stop(reason = 'Stopped. Change something to run again.'): void {
    this.#terminate();
    this.#waiting = this.stage.value = this.decoded.value = undefined;
    this.rows.value = [];
    this.failure.value = reason;
  }

  #terminate(): void {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#running = undefined;
  }

  #next(): void {
    clearTimeout(this.#timer);
    this.#running = this.#waiting;
    this.#waiting = this.failure.value = undefined;
    this.stage.value = this.#running && 'Working';
    if (!this.#running) return;
    if (!this.#worker) {
      this.#worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      this.#worker.onmessage = ({ data }) => this.#receive(data);
      this.#worker.onerror = ({ message }) => this.stop(`The worker failed: ${message || 'it could not be loaded'}.`);
    }
    this.#post(this.#running);
  }

  #post(job?: Job): void {
    this.#worker?.postMessage({ job, shown: this.#shown } satisfies Request);
  }

  #receive({ stage, generated, decoded, rows }: Reply): void {
    const job = this.#running!;
    if (stage) this.stage.value = stage;
    if (generated) this.generated.value = { ...generated, job };
    if (rows) this.rows.value = rows;
    if (!decoded) return;
    this.decoded.value = { ...decoded, job };
    this.#next();
  }
}
