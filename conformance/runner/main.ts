/** `npm run conformance -- [suite…] [--filter TEXT] [--cases DIR] [--sample] [--record-apart]` */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { metalCheckerName } from '../metal/index.ts';
import { SUITES } from '../suites/index.ts';
import { listedCases, recordApart } from './listed-cases.ts';
import { type Finding, faultsOf, type Report, runSuite } from './run-suite.ts';
import type { Suite } from './suite.ts';

const USAGE = `usage: npm run conformance -- [suite…] [--filter TEXT] [--cases DIR] [--sample] [--show N] [--record-apart]

A suite is named whole, or by a part such as \`real\` or \`msl\`:
${SUITES.map(({ name }) => `  ${name}`).join('\n')}`;

interface Arguments {
  names: string[];
  filter?: string;
  cases?: string;
  sample?: boolean;
  show: string;
  'record-apart'?: boolean;
}

function readArguments(): Arguments {
  try {
    const { positionals, values } = parseArgs({
      allowPositionals: true,
      options: {
        filter: { type: 'string' },
        cases: { type: 'string' },
        sample: { type: 'boolean' },
        'record-apart': { type: 'boolean' },
        show: { type: 'string', default: '10' },
      },
    });
    return { names: positionals, ...values };
  } catch (error) {
    return stop((error as Error).message);
  }
}

function stop(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function isNamed({ name }: Suite, wanted: string): boolean {
  return name === wanted || name.split('/').includes(wanted);
}

function printFindings(findings: readonly Finding[], most: number): void {
  for (const { id, reason } of findings.slice(0, most)) console.log(`  FAILED ${id}\n${reason.replace(/^/gm, '    ')}`);
  if (findings.length > most) console.log(`  … and ${findings.length - most} more`);
}

function printTable(reports: readonly Report[]): void {
  const rows = [
    ['suite', 'cases', 'passed', 'apart', 'expected failures', 'failed', 'unexpected passes', 'mislisted'],
    ...reports.map(
      ({ suite, total, passed, apart, expectedFailures: expected, failures, unexpectedPasses, mislisted }) =>
        [suite, total, passed, apart.length, expected, failures.length, unexpectedPasses.length, mislisted.length].map(
          String,
        ),
    ),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows)
    console.log(
      row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
    );
}

function printApart({ suite, apart }: Report): void {
  const counts = new Map<string, number>();
  for (const { reason } of apart) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  for (const [reason, count] of counts) console.log(`${suite}: ${count} apart: ${reason}`);
}

const { names, filter, cases, sample, show, 'record-apart': recordsApart } = readArguments();
if (recordsApart && (sample || filter !== undefined)) stop('--record-apart needs whole suites');
// npm runs scripts at the root, so a relative folder is the caller's.
if (cases !== undefined) process.env.WGSLC_CASES = resolve(process.env.INIT_CWD ?? '.', cases);
for (const name of names) if (!SUITES.some((suite) => isNamed(suite, name))) stop(`there is no suite \`${name}\``);

const reports: Report[] = [];
const skipped: string[] = [];
for (const suite of SUITES.filter(
  (candidate) => names.length === 0 || names.some((name) => isNamed(candidate, name)),
)) {
  const lacking = suite.lacking();
  if (lacking !== null) {
    skipped.push(`${suite.name}: skipped, needs ${lacking}`);
    continue;
  }
  console.log(`${suite.name} …`);
  const report = await runSuite(suite, { filter, sample }, listedCases(suite.listName ?? suite.name));
  printFindings(faultsOf(report), Number(show));
  if (recordsApart) recordApart(suite.listName ?? suite.name, report.apart);
  reports.push(report);
}

console.log();
printTable(reports);
console.log();
reports.forEach(printApart);
for (const line of skipped) console.log(line);
if (reports.some(({ suite }) => /msl|metal/.test(suite))) console.log(`MSL was checked by ${metalCheckerName()}.`);
const ranNothing = reports.every(({ total }) => total === 0);
if (ranNothing) console.log('No case was run.');
if (ranNothing || reports.some((report) => faultsOf(report).length > 0)) process.exitCode = 1;
