export { parseDocument, type ParseOptions } from './parse-document.js';
