export { element, type ElementAttributes, type ElementChild } from './element.js';
export { parseDocument, type ParseOptions } from './query.js';
export { query, type QueryOptions } from './query.js';
export { readEvents, type ReadEventsOptions, type XMLEvent } from './read-events.js';
export type { Selection } from './selection/selection.js';
export { serialize, type SerializeOptions } from './serialize/serialize.js';
export { type Visitor, walk } from './walk.js';
