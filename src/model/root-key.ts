import { declarationOf } from './declarations.js';
import type { Model } from './types.js';

/** The key that `@XMLRoot` gave a class, for putting its element inside another, such as an envelope. */
export function rootKeyOf(model: Model): string | undefined {
  return declarationOf(model).root;
}
