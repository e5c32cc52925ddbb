/** `npx tsx conformance/fuzz/main.ts --count 1000000 [--first SEED]` */
import { parseArgs } from 'node:util';
import { projectOf, tryProject } from './projects.ts';

const { values } = parseArgs({ options: { count: { type: 'string' }, first: { type: 'string' } } });
const [first, count] = [Number(values.first ?? 1), Number(values.count ?? 10_000)];
const told = new Set<string>();
let valid = 0;
let failed = 0;
for (let seed = first; seed < first + count; seed++) {
  const { isValid, fault } = tryProject(projectOf(seed));
  if (isValid) valid++;
  if (fault === null) continue;
  failed++;
  if (!told.has(fault)) console.log(`seed ${seed}: ${fault}\n${JSON.stringify(projectOf(seed))}`);
  told.add(fault);
}
console.log(`${count - failed} passed, ${failed} failed; ${valid} were still valid`);
process.exitCode = failed > 0 ? 1 : 0;
