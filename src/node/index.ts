export { readJson, type ReadOptions } from './read-json.js';
export { writeRows, type WriteOptions } from './write-rows.js';
