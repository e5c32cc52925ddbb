import { type Diagnostic, Reporter, SourceFile } from '@wgslc/source';
import { createDevice, type Device } from '../device/device.ts';
import type { SupportedLimits } from '../device/limits.ts';
import type { DeviceDescriptor } from './descriptor.ts';
import { JsonPath, reportAt } from './json-path.ts';
import { parseJson } from './json-text.ts';
import { DEVICE, LAYOUT, type LayoutState } from './layout-shape.ts';
import type { Shape } from './shapes.ts';

/** A layout that has the right form. `createProgram` holds it to WebGPU's rules. */
export interface Layout extends Omit<LayoutState, 'device'> {
  readonly device: Device | null;
}

export interface ResolvedLimits {
  ok: boolean;
  diagnostics: Diagnostic[];
  /** `null` unless `ok`. */
  limits: SupportedLimits | null;
}

export const NO_LAYOUT: Layout = { ...LAYOUT.read({}, new JsonPath('layout', null), new Reporter(null)), device: null };

function readWhole<Value>(shape: Shape<Value>, input: unknown, jsonPath: JsonPath, reporter: Reporter): Value | null {
  const errorsBefore = reporter.errorCount;
  try {
    const value = shape.read(input, jsonPath, reporter);
    return reporter.errorCount === errorsBefore ? value : null;
  } catch (error) {
    // The caller's getters and iterators run while an object is read.
    const cause = error instanceof Error ? `: ${error.message}` : '';
    reportAt(reporter, 'layout-value', jsonPath, `reading this object threw an exception${cause}`);
    return null;
  }
}

/** `input` is nothing, an object, or a file of JSON text. Returns `null` after reporting an error. */
export function readLayout(input: unknown, reporter: Reporter): Layout | null {
  if (input === undefined) return NO_LAYOUT;
  const errorsBefore = reporter.errorCount;
  const document = input instanceof SourceFile ? parseJson(input, reporter) : undefined;
  if (document === null) return null;
  const jsonPath = new JsonPath('layout', document ?? null);
  const state = readWhole(LAYOUT, document ? document.root.value : input, jsonPath, reporter);
  if (state === null) return null;
  const device = state.device === undefined ? null : createDevice(state.device, reporter);
  return reporter.errorCount === errorsBefore ? { ...state, device } : null;
}

/** The device's features with those that they imply, or `undefined` where every feature is on. */
export function deviceFeatures(layout: Layout): ReadonlySet<string> | undefined {
  return layout.device?.features;
}

/** The limits that a device gets when it is asked for in this way. */
export function resolveLimits(device: DeviceDescriptor = {}): ResolvedLimits {
  const reporter = new Reporter(null);
  const request = readWhole(DEVICE, device, new JsonPath('device', null), reporter);
  const limits = request && createDevice(request, reporter).limits;
  const ok = reporter.errorCount === 0;
  return { ok, diagnostics: reporter.diagnostics, limits: ok ? limits : null };
}
