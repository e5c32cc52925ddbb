/** What generated code reports to. Each method takes the site in the source, and the lane. */

import { type DiagnosticCode, type Note, quote, Reporter } from '@wgslc/source';
import type { RunOptions } from '../api/options.ts';
import { type Finding, formatPrinted, type Invocation, type PlainValue, type Printed } from '../api/reports.ts';
import { RunError } from '../api/run-error.ts';
import { readValue } from '../host/plain-values.ts';
import { spell, spellNumber } from '../host/spell.ts';
import type { Kernel, Site, SiteValue } from '../kernel.ts';
import type { Texture } from '../textures/texture.ts';
import { unmetRelation } from './expectations.ts';
import { describeRace, type Findings, invocationNote, textAt } from './findings.ts';
import type { Machine } from './machine.ts';
import { Clock, type Race, type RaceListener } from './races.ts';
import { StepLimit } from './step-limit.ts';

/** Gives the invocation that has a serial number. */
export type Identify = (serial: number) => Invocation['invocation'];

function spellList(numbers: readonly number[]): string {
  return numbers.length === 1 ? spellNumber(numbers[0]) : `(${numbers.map(spellNumber).join(', ')})`;
}

/** A literal needs no label. */
function labelled({ at, type }: SiteValue, value: PlainValue): string {
  const label = textAt(at)
    .replace(/\s+/g, ' ')
    .replace(/^return\b.*/, 'return');
  if (label === 'return') return `return ${spell(type, value)}`;
  return /^(-?[\d.][\w.]*|true|false|)$/.test(label) ? spell(type, value) : `${label} = ${spell(type, value)}`;
}

export class Monitor implements RaceListener {
  readonly clock = new Clock();
  readonly steps: StepLimit;
  private readonly machine: Machine;
  private readonly kernel: Kernel;
  private readonly options: RunOptions;
  private readonly findings: Findings;
  private readonly identify: Identify;
  private readonly reportedSites = new Set<number>();
  private readonly reportedPairs = new Set<number>();

  constructor(machine: Machine, options: RunOptions, findings: Findings, identify: Identify) {
    this.machine = machine;
    this.kernel = machine.kernel;
    this.options = options;
    this.findings = findings;
    this.identify = identify;
    this.steps = new StepLimit(machine.kernel, options.stepLimit);
  }

  indexOutside(site: number, lane: number, index: number, count: number): void {
    if (!this.isNews(site, lane)) return;
    const message = `the index is ${index} in ${this.quoted(site)}, but the last one is ${count - 1}`;
    this.find('out-of-bounds', site, lane, message);
  }

  viewOutside(site: number, lane: number, end: number, available: number): void {
    if (this.isNews(site, lane))
      this.find('out-of-bounds', site, lane, `this view ends at byte ${end}, but the buffer has ${available}`);
  }

  texelOutside(site: number, lane: number, texture: Texture, address: readonly number[]): void {
    if (this.isNews(site, lane)) this.find('out-of-bounds', site, lane, texture.describeOutside(address));
  }

  divisionByZero(site: number, lane: number): void {
    if (this.isNews(site, lane)) this.find('division-by-zero', site, lane, `${this.quoted(site)} divides by zero`);
  }

  /** A result that is not finite is no news where an operand was not, unless an infinity from outside became a NaN. */
  notFinite(site: number, lane: number, result: readonly number[], operands: readonly number[][]): void {
    if (!this.isNews(site, lane)) return;
    const isOrigin =
      operands.every((operand) => operand.every(Number.isFinite)) ||
      (!this.findings.has('not-finite') && result.some(Number.isNaN) && !operands.flat().some(Number.isNaN));
    if (!isOrigin) return;
    const from = operands.length === 0 ? '' : `, from ${operands.map(spellList).join(' and ')}`;
    this.find('not-finite', site, lane, `${this.quoted(site)} gives ${spellList(result)}${from}`);
  }

  /** Once the shader has made such a value, one in a buffer may be its own. */
  readNotFinite(site: number, lane: number, value: number): void {
    if (!this.findings.has('not-finite') && this.isNews(site, lane))
      this.find('not-finite', site, lane, `${this.quoted(site)} holds ${value}, which came in with the data`);
  }

  wantsRace(earlierSite: number, laterSite: number): boolean {
    return !this.reportedPairs.has(earlierSite * this.kernel.sites.length + laterSite);
  }

  race(race: Race): void {
    const { earlier, later } = race;
    if (!this.passesFilter(earlier.serial) && !this.passesFilter(later.serial)) return;
    const { sites } = this.kernel;
    this.reportedPairs.add(earlier.site * sites.length + later.site);
    const invocations = [earlier, later].map(({ serial }) => this.invocationOf(serial));
    const { message, notes } = describeRace(race, invocations, sites[earlier.site].at);
    this.findings.add('data-race', sites[later.site].at, message, notes, invocations[1]);
  }

  runningLate(site: number, lane: number, steps: number): void {
    const loop = this.steps.spend(site, steps);
    if (loop === null) return;
    const { at, function: source } = this.kernel.sites[loop];
    const header = { ...at, end: at.start + textAt(at).search(/\s*(\{|\n|$)/) };
    const message = `this loop in \`${source.name}\` has not ended within the limit of ${this.steps.limit} steps`;
    this.stop('step-limit', header, lane, message, []);
  }

  /** Whether the lane's statements are traced. With no filter, the first invocation's are. */
  isChosen(lane: number): boolean {
    const serial = this.clock.firstSerial + lane;
    return this.isShown(lane) && (this.options.only !== undefined || (serial === 0 && this.kernel.role !== 'vertex'));
  }

  trace(site: number, lane: number): void {
    this.options.onTrace?.(this.printed(site, lane));
  }

  print(site: number, lane: number): void {
    if (!this.isShown(lane)) return;
    const printed = this.printed(site, lane);
    if (this.options.onPrint === undefined) console.log(formatPrinted(printed));
    else this.options.onPrint(printed);
  }

  expect(site: number, lane: number): void {
    if (this.machine.lanes.helpers[lane] !== 0) return;
    const { at, name = '', values: shown = [] } = this.kernel.sites[site];
    const values = this.valuesAt(site, lane);
    const relation = unmetRelation(name, shown[0].type, values);
    if (relation === null) return;
    const [actual, expected] = shown.map(({ type }, index) => spell(type, values[index]));
    const subject = quote(textAt(shown[0].at));
    if (name !== 'expect')
      this.stop('expectation-failed', at, lane, `${subject} is ${actual}, but should be ${relation} ${expected}`, []);
    const sides = shown.slice(1).map((side, index) => ({ message: labelled(side, values[index + 1]) }));
    const notes = sides.filter(({ message }) => message.includes(' = '));
    this.stop('expectation-failed', at, lane, `${subject} is false`, notes);
  }

  private stop(code: DiagnosticCode, at: Site['at'], lane: number, message: string, notes: readonly Note[]): never {
    const reporter = new Reporter(null);
    const invocation = this.invocationOf(this.clock.firstSerial + Math.max(lane, 0));
    reporter.error(code, at, message, [...notes, ...invocationNote(invocation, 'in')]);
    throw RunError.of(reporter.diagnostics);
  }

  private valuesAt(site: number, lane: number): PlainValue[] {
    const { values = [] } = this.kernel.sites[site];
    return values.map(({ type, offset }) => readValue(this.machine.frames, this.machine.frameOf(lane) + offset, type));
  }

  private printed(site: number, lane: number): Printed {
    const { at, values: shown = [] } = this.kernel.sites[site];
    const values = this.valuesAt(site, lane);
    return {
      ...(at.file.path !== undefined && { path: at.file.path }),
      ...at.file.positionAt(at.start),
      ...this.invocationOf(this.clock.firstSerial + lane),
      values,
      text: shown.map((each, index) => labelled(each, values[index])).join(', '),
    };
  }

  private invocationOf(serial: number): Invocation {
    return { stage: this.kernel.role, invocation: this.identify(serial) };
  }

  /** In a draw, the filter names a pixel, which any vertex may bear on. */
  private passesFilter(serial: number): boolean {
    const { only } = this.options;
    if (only === undefined || this.kernel.role === 'vertex' || this.kernel.role === 'call') return true;
    const invocation = this.identify(serial);
    return only.every((wanted, axis) => invocation[axis] === wanted);
  }

  private isShown(lane: number): boolean {
    if (this.kernel.role === 'vertex') return this.options.only === undefined;
    return this.machine.lanes.helpers[lane] === 0 && this.passesFilter(this.clock.firstSerial + lane);
  }

  private isNews(site: number, lane: number): boolean {
    if (this.reportedSites.has(site) || this.machine.lanes.helpers[lane] !== 0) return false;
    return this.passesFilter(this.clock.firstSerial + lane);
  }

  private quoted(site: number): string {
    return quote(textAt(this.kernel.sites[site].at));
  }

  private find(code: Finding['code'], site: number, lane: number, message: string): void {
    this.reportedSites.add(site);
    const invocation = this.invocationOf(this.clock.firstSerial + lane);
    this.findings.add(code, this.kernel.sites[site].at, message, invocationNote(invocation, 'first in'), invocation);
  }
}
