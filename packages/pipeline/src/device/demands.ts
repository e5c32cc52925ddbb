/** Holds what a pipeline asks for against a device, and says what would make it fit. */
import type { Note, Reporter } from '@wgslc/source';
import { type Origin, reportAt } from '../layout/json-path.ts';
import type { Support } from '../layout/texture-formats.ts';
import { listOf } from '../wording.ts';
import type { Device } from './device.ts';
import { boundingLimit, type LimitName } from './limits.ts';

export interface Judge {
  /** `null` has every feature and no limit. */
  readonly device: Device | null;
  readonly reporter: Reporter;
  /** Whether the shaders are in the `wgpu` dialect, so that "every feature" includes wgpu's own. */
  readonly isForWgpu?: boolean;
}

export interface Demand {
  readonly limit: LimitName;
  /** The least value of the limit that would do. */
  readonly needed: number;
  readonly origin: Origin;
  /** The start of the message, such as "the fragment stage has 9 storage buffers". */
  readonly claim: string;
  /** What adds up to the need. */
  readonly parts?: readonly string[];
}

/** Returns whether the device meets the demand. */
export function checkLimit({ device, reporter }: Judge, { limit, needed, origin, claim, parts }: Demand): boolean {
  if (device === null || needed <= device.limits[limit]) return true;
  const ceiling = device.adapterLimits[boundingLimit(limit, device.adapterLimits)] ?? Number.POSITIVE_INFINITY;
  const notes: Note[] = parts === undefined ? [] : [{ message: `these count: ${listOf(parts, 'and')}` }];
  notes.push({
    message:
      needed > ceiling
        ? `it would take a limit of ${needed}, but the adapter allows at most ${ceiling}`
        : `it fits a device that asks for \`"limits": { "${limit}": ${needed} }\``,
  });
  reportAt(reporter, 'device-limit', origin, `${claim}, but \`${limit}\` is ${device.limits[limit]}`, notes);
  return false;
}

/** `use` completes "`format` cannot be …". Returns whether the device allows it. */
export function checkFormat(judge: Judge, format: string, support: Support, use: string, origin: Origin): boolean {
  const { device, reporter } = judge;
  const message = `\`${format}\` cannot be ${use}`;
  if (typeof support === 'boolean') {
    if (!support) reportAt(reporter, 'unsupported-format', origin, message);
    return support;
  }
  if (device === null || device.features.has(support)) return true;
  reportAt(reporter, 'unsupported-format', origin, `${message} without the feature \`${support}\``, [
    { message: `it fits a device that asks for \`"features": ["${support}"]\`` },
  ]);
  return false;
}
