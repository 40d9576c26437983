import { createRequire } from 'node:module';

const events = createRequire(import.meta.url)('@octokit/webhooks-examples');

/** The 329 GitHub webhook payloads of `@octokit/webhooks-examples`. */
export const payloads = events.flatMap((event) => event.examples);
