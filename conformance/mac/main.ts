/** `npm run try-metal [-- TEXT]`: sends the shaders whose ids hold the text through Apple's compiler, and links them. */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tryWithApple } from './trial.ts';
import { ownUnits } from './units.ts';

const units = ownUnits(process.argv[2]);
const folder = mkdtempSync(join(tmpdir(), 'wgslc-try-metal-'));
console.log(`Trying ${units.length} files in ${folder}, where the report is kept as report.txt.`);
const { ok, report } = await tryWithApple(units, folder, ['xcrun']);
writeFileSync(join(folder, 'report.txt'), report);
process.stdout.write(report);
process.exitCode = ok ? 0 : 1;
