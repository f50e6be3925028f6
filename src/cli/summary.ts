import type { Outcome } from '../generate/stages.js';

/** What was done, what the module holds, and the first thing to try with it. */
export function closingLine(done: string, outcome: Outcome): string {
  const { classCount, warnings } = outcome;
  const counts = [counted(classCount, 'class', 'classes')];
  if (warnings.length > 0) counts.push(counted(warnings.length, 'warning', 'warnings'));
  return `${done}: ${counts.join(', ')}. ${advice(outcome)}`;
}

function counted(count: number, one: string, many: string): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

function advice({ rootClasses, clientClasses: [client] }: Outcome): string {
  if (client) return `Call the service through new ${client}().`;
  if (rootClasses.length === 0) return 'There is no global element, so decode with the class of a type.';
  return `Read a document with new XMLDecoder().decode(${rootClasses.length === 1 ? rootClasses[0] : 'AnyRoot'}, xml).`;
}
