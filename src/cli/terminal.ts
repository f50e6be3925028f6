import process from 'node:process';
import type { Progress } from '../generate/report.js';

const { stdout, stderr } = process;
const ERASE_LINE = '\r\x1b[K';
/** What a schema or a server wrote must not steer the terminal. */
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

// A failed write is also an event, which would end the process with a stack trace.
for (const stream of [stdout, stderr]) stream.on('error', () => {});

let isProgressShown = false;

/** Writes to standard output. A reader that has seen enough, such as `head`, is no failure. */
export function print(text: string): Promise<void> {
  eraseProgress();
  return new Promise((resolve, reject) => {
    stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE') resolve();
      else reject(new Error(`can't write to standard output: ${error.message}`));
    });
  });
}

/** Writes a line to standard error. */
export function say(message: string): void {
  eraseProgress();
  stderr.write(`${message.replace(CONTROLS, '\uFFFD')}\n`);
}

/** Shows what is going on, on a terminal only, in one line that the next output replaces. */
export function showProgress(message: string): void {
  if (!stderr.isTTY || process.env.TERM === 'dumb') return;
  // A line that wraps could not be erased.
  const room = (stderr.columns || 80) - 1;
  const line = oneLine(message);
  const half = Math.floor((room - 1) / 2);
  stderr.write(ERASE_LINE + (line.length > room ? `${line.slice(0, half)}…${line.slice(-half)}` : line));
  isProgressShown = true;
}

/** Shows how far the generator has come. */
export function showStage({ stage, file, bytes }: Progress): void {
  if (stage === 'load') showProgress(`Reading ${file}${bytes ? `, ${Math.round(bytes / 1e6)} MB` : ''}`);
  else showProgress(stage === 'resolve' ? 'Resolving types' : 'Making classes');
}

export function oneLine(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]/g, ' ').replace(CONTROLS, '\uFFFD');
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

function eraseProgress(): void {
  if (isProgressShown) stderr.write(ERASE_LINE);
  isProgressShown = false;
}
