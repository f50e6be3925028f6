import { XMLError } from 'xml-codable';

/** The `XMLError` that `run` throws, with the fields of every subclass. Anything else fails the test. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    if (error instanceof XMLError) return error as XMLError & Record<string, unknown>;
    throw error;
  }
  throw new Error('nothing was thrown');
}

/** The first line of its message. */
export const problemOf = (run) => thrownBy(run).message.split('\n')[0];
