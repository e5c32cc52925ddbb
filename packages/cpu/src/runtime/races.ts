/**
 * Finds data races. Time is a count of barriers and of the starts of groups. Two accesses are unordered if two lanes
 * make them at one time, or if two groups make them: nothing in WGSL orders one workgroup against another.
 */
import type { Variable } from '@wgslc/wgsl-ir';

export class Clock {
  workgroup = 0;
  storage = 0;
  /** The storage time at which the present group started. */
  groupStart = 0;
  /** Tells invocations apart: that of the present group's first lane. */
  firstSerial = 0;

  startGroup(firstSerial: number): void {
    this.workgroup++;
    this.groupStart = ++this.storage;
    this.firstSerial = firstSerial;
  }
}

export interface Access {
  readonly kind: 'read' | 'write';
  readonly site: number;
  readonly serial: number;
}

export interface Race {
  readonly variable: Variable;
  readonly byteOffset: number;
  readonly earlier: Access;
  readonly later: Access;
  readonly isAcrossGroups: boolean;
}

export interface RaceListener {
  /** Whether the race of these two sites is news. */
  wantsRace(earlierSite: number, laterSite: number): boolean;
  race(race: Race): void;
}

// A record of an access is a time, a serial and a site. A cell has those of its last write and of two reads: whichever
// lane writes next, one of two readers is another lane.
const [SERIAL, SITE, RECORD] = [1, 2, 3];
const [FIRST_READ, SECOND_READ, CELL] = [RECORD, 2 * RECORD, 3 * RECORD];

/** Remembers who last touched each cell of one variable. Its size depends on the variable's alone. */
export class Shadow {
  private readonly variable: Variable;
  private readonly clock: Clock;
  private readonly listener: RaceListener;
  private readonly isStorage: boolean;
  private readonly cellShift: number;
  private readonly records: Int32Array;

  /** `bytes` is 0 for memory that the kernel never writes. */
  constructor(variable: Variable, bytes: number, cellBytes: 2 | 4, clock: Clock, listener: RaceListener) {
    this.variable = variable;
    this.clock = clock;
    this.listener = listener;
    this.isStorage = variable.space === 'storage';
    this.cellShift = cellBytes / 2;
    this.records = new Int32Array(Math.ceil(bytes / cellBytes) * CELL);
  }

  read(offset: number, bytes: number, lane: number, site: number): void {
    const { records, clock } = this;
    if (records.length === 0) return;
    const now = this.isStorage ? clock.storage : clock.workgroup;
    const serial = (clock.firstSerial + lane) | 0;
    const end = ((offset + bytes) >> this.cellShift) * CELL;
    for (let cell = (offset >> this.cellShift) * CELL; cell < end; cell += CELL) {
      if (this.isUnordered(cell, now, serial)) this.report(cell, 'read', site, serial);
      const first = cell + FIRST_READ;
      // A read by another lane or an earlier group stays, as it clashes with more writes than this one does.
      const record = this.isUnordered(first, now, serial) ? cell + SECOND_READ : first;
      records[record] = now;
      records[record + SERIAL] = serial;
      records[record + SITE] = site;
    }
  }

  write(offset: number, bytes: number, lane: number, site: number): void {
    const { records, clock } = this;
    const now = this.isStorage ? clock.storage : clock.workgroup;
    const serial = (clock.firstSerial + lane) | 0;
    const end = ((offset + bytes) >> this.cellShift) * CELL;
    for (let cell = (offset >> this.cellShift) * CELL; cell < end; cell += CELL) {
      if (this.isUnordered(cell, now, serial)) this.report(cell, 'write', site, serial);
      if (this.isUnordered(cell + FIRST_READ, now, serial)) this.report(cell + FIRST_READ, 'write', site, serial);
      else if (this.isUnordered(cell + SECOND_READ, now, serial))
        this.report(cell + SECOND_READ, 'write', site, serial);
      records[cell] = now;
      records[cell + SERIAL] = serial;
      records[cell + SITE] = site;
    }
  }

  private isUnordered(record: number, now: number, serial: number): boolean {
    const time = this.records[record];
    if (time === now) return this.records[record + SERIAL] !== serial;
    return this.isStorage && time !== 0 && time < this.clock.groupStart;
  }

  private report(record: number, kind: Access['kind'], site: number, serial: number): void {
    const { records, variable } = this;
    if (!this.listener.wantsRace(records[record + SITE], site)) return;
    this.listener.race({
      variable,
      byteOffset: Math.floor(record / CELL) << this.cellShift,
      earlier: {
        kind: record % CELL === 0 ? 'write' : 'read',
        site: records[record + SITE],
        serial: records[record + SERIAL] >>> 0,
      },
      later: { kind, site, serial: serial >>> 0 },
      isAcrossGroups: this.isStorage && records[record] < this.clock.groupStart,
    });
  }
}
