import { describe } from '../describe.js';
import { ModelError } from '../errors.js';

/** How a property name becomes an XML name, in both directions. */
export type KeyStrategy =
  | 'asIs'
  | 'snakeCase'
  | 'kebabCase'
  | 'pascalCase'
  | 'upperSnakeCase'
  | 'lowerCase'
  | 'upperCase'
  | ((property: string) => string);

/** Before a capital that follows a small letter or a digit, and before the last capital of a run that starts a word. */
const WORD_BOUNDARY = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

const STRATEGIES: Record<Extract<KeyStrategy, string>, (property: string) => string> = {
  asIs: (property) => property,
  snakeCase: (property) => property.replace(WORD_BOUNDARY, '_').toLowerCase(),
  kebabCase: (property) => property.replace(WORD_BOUNDARY, '-').toLowerCase(),
  pascalCase: (property) => property.replace(/^./u, (first) => first.toUpperCase()),
  upperSnakeCase: (property) => property.replace(WORD_BOUNDARY, '_').toUpperCase(),
  lowerCase: (property) => property.toLowerCase(),
  upperCase: (property) => property.toUpperCase(),
};

export function applyKeyStrategy(strategy: KeyStrategy, property: string): string {
  if (typeof strategy === 'function') return strategy(property);
  if (Object.hasOwn(STRATEGIES, strategy)) return property.replace(/[^:]+$/, STRATEGIES[strategy]);
  const known = Object.keys(STRATEGIES).join(', ');
  throw new ModelError(`keyStrategy must be a function or one of ${known}, not ${describe(strategy)}`);
}
