export type { PiiCategory } from './categories.js';
export { detectPii } from './detect-pii.js';
export { hashed } from './hashed.js';
export { partial } from './partial.js';
export { scrub } from './scrub.js';
export { sensitive } from './sensitive.js';
