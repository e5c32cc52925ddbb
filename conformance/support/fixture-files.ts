/** The format that `fixtures.ts` describes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Fixture {
  /** It may be empty. */
  readonly title: string;
  readonly input: string;
  readonly settings: Readonly<Record<string, string | undefined>>;
  readonly output: string;
}

export function parseFixtures(text: string): Fixture[] {
  const cases = text.replaceAll('\r\n', '\n').split(/^===/m).slice(1);
  return cases.map((each) => {
    const [head, output = ''] = each.split(/^---$/m);
    const [title, ...lines] = head.split('\n');
    const input = lines.join('\n').trim();
    const settings = Object.fromEntries([...input.matchAll(/^\/\/ (\w+): (.*)$/gm)].map((match) => match.slice(1)));
    return { title: title.trim(), input, settings, output: output.trim() };
  });
}

export function printFixtures(fixtures: readonly Fixture[]): string {
  return fixtures.map(({ title, input, output }) => `${`=== ${title}`.trim()}\n${input}\n---\n${output}\n`).join('\n');
}

export function fixtureFolder(packageName: string): string {
  return join(import.meta.dirname, '../../packages', packageName, 'test/fixtures');
}

export function readFixtures(packageName: string, file: string): Fixture[] {
  return parseFixtures(readFileSync(join(fixtureFolder(packageName), file), 'utf8'));
}
