import type { Infer } from 'xml-codable';
import * as xs from 'xml-codable/xs';

/** A size or a duration. Publishers also write `100%`, `3:20` or nothing there, which stays text. */
export const Quantity = xs.union(xs.restrict(Number, { minInclusive: 0, totalDigits: 15 }), String);
export type Quantity = Infer<typeof Quantity>;
