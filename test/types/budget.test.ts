import { describe, expect, it } from 'vitest';
import { compile } from './compiler.js';

const BASELINE = `import type { WebhookEvent } from '@octokit/webhooks-types';
import { from } from '../../src/index.js';
declare const payloads: WebhookEvent[];\n`;

/** What a chain adds to a file that only declares the data. */
function cost(chain) {
  const [without, withChain] = [BASELINE, BASELINE + chain].map((source) => {
    const compiled = compile(source);
    return { errors: compiled.errors().map(({ at }) => at), count: compiled.instantiations() };
  });
  return { errors: withChain.errors, count: withChain.count - without.count };
}

describe('type instantiations on the WebhookEvent union', () => {
  it.each([
    [
      `from(payloads).where('repository.owner.login', '=', 'a')
        .where('pull_request.head.repo.stargazers_count', '>', 1).groupBy('sender.login').toArray()`,
      50_000,
    ],
    [
      `from(payloads).where('action', '=', 'opened').orderBy('issue.user.login')
        .select(['repository.owner.login', 'issue.labels[0].name']).toArray()`,
      50_000,
    ],
    ["from(payloads).omit('sender.login').mask('repository.owner.email').max('sender.id')", 200_000],
    [
      "from(payloads).flatten(2).where('repository.owner.login', '=', 'a').max('pull_request.head.repo.id')",
      2_500_000,
    ],
  ])('%s', (chain, budget) => {
    const { errors, count } = cost(chain);
    expect(errors).toEqual([]);
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThan(budget);
  });

  it('a mistaken call', () => {
    const { errors, count } = cost("from(payloads).where('repository.owner.logn', '=', 'a')");
    expect(errors).toEqual(["'repository.owner.logn'"]);
    expect(count).toBeLessThan(50_000);
  });
});
