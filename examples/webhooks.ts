// The main chain on 329 real GitHub webhook payloads. `npm start` runs it.
import { createRequire } from 'node:module';
import type { WebhookEvent } from '@octokit/webhooks-types';
import { from } from 'nestq';

const events = createRequire(import.meta.url)('@octokit/webhooks-examples') as { examples: WebhookEvent[] }[];
const payloads = events.flatMap((event) => event.examples);

// Payloads describe their repository in more or less detail. Merged, they give one record for each.
const query = from(payloads)
  .consolidate({ by: 'repository.id' })
  .flatten(2)
  .where('repository.private', '=', false)
  .groupBy('repository.owner.login')
  .aggregate((a) => ({
    repositories: a.list('repository.name'),
    openIssues: a.sum('repository.open_issues_count'),
  }))
  .orderBy('openIssues', 'desc')
  .take(5);

console.log(`${payloads.length} payloads, ${from(payloads).describe().length} distinct paths`);
console.log(`\nThe plan as written\n${query.explain({ optimized: false })}`);
console.log(`\nThe plan as it runs\n${query.explain()}`);
console.log('\nThe owners of public repositories with the most open issues');
for (const { key, repositories, openIssues } of query) {
  console.log(`${String(openIssues).padStart(5)}  ${String(key).padEnd(18)} ${repositories.join(', ')}`);
}
