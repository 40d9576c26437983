export { parseJsonStream, type JsonChunks } from './parse-json-stream.js';
export type { ParseOptions } from './parse-options.js';
