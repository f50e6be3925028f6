import { define } from '../simple-type.js';
import { atomic } from './atomic.js';

const isTrue = (text: string): boolean => text === 'true' || text === '1';

/** `true`, `false`, `1` or `0`. It is written as `booleanStrategy` says. */
export const boolean = define<boolean>([Boolean], (source) => {
  const codec = source.codecOf(Boolean);
  return atomic('boolean', {
    description: codec.description,
    space: { name: 'boolean', identity: (text) => `${isTrue(text)}` },
    objection: (text) => (isTrue(text) || text === 'false' || text === '0' ? undefined : 'it is true, false, 1 or 0'),
    read: isTrue,
    write: (value, path, site) => (typeof value === 'boolean' ? codec.encode(value, path, site) : undefined),
  });
});
