/** The device that a descriptor would give. */
import type { Reporter } from '@wgslc/source';
import { noteAt, reportAt } from '../layout/json-path.ts';
import type { DeviceRequest } from '../layout/layout-shape.ts';
import { CORE, type FeatureName, withImpliedFeatures } from './features.ts';
import {
  boundingLimit,
  defaultLimits,
  isAlignment,
  isBetter,
  LIMIT_NAMES,
  type LimitName,
  reconcileStorageLimits,
  type SupportedLimits,
} from './limits.ts';

export type SizeRange = readonly [smallest: number, largest: number];

/** No WebGPU device has a subgroup size outside this range. */
export const ANY_SUBGROUP_SIZE: SizeRange = [4, 128];

export interface Device {
  readonly features: ReadonlySet<FeatureName>;
  readonly limits: Readonly<SupportedLimits>;
  readonly adapterLimits: Readonly<Partial<SupportedLimits>>;
  /** `null` where the descriptor states neither end. */
  readonly subgroupSizes: SizeRange | null;
  readonly maxComputeWorkgroupSubgroups: number | null;
}

export function isPowerOfTwo(value: number): boolean {
  return value >= 1 && 2 ** Math.round(Math.log2(value)) === value;
}

export function isInCompatibilityMode(device: Device | null): device is Device {
  return device !== null && !device.features.has(CORE);
}

function checkRequest(request: DeviceRequest, name: LimitName, value: number, reporter: Reporter): void {
  const jsonPath = request.jsonPath.child('limits').child(name);
  const bounding = boundingLimit(name, request.adapterLimits ?? {});
  const ceiling = request.adapterLimits?.[bounding];
  if (isAlignment(name) && !(isPowerOfTwo(value) && value < 2 ** 32)) {
    reportAt(reporter, 'invalid-device', jsonPath, `\`${name}\` must be a power of two below 2³², but is ${value}`);
  } else if (ceiling !== undefined && isBetter(name, value, ceiling)) {
    const bound = isAlignment(name) ? 'least' : 'most';
    const message = `${value} is asked for as \`${name}\`, but the adapter allows at ${bound} ${ceiling}`;
    const notes = [noteAt(request.jsonPath.child('adapterLimits').child(bounding), "this is the adapter's limit")];
    reportAt(reporter, 'invalid-device', jsonPath, message, notes);
  }
}

function subgroupSizesOf(request: DeviceRequest, reporter: Reporter): SizeRange | null {
  const { subgroupMinSize, subgroupMaxSize, jsonPath } = request;
  if (subgroupMinSize === undefined && subgroupMaxSize === undefined) return null;
  for (const key of ['subgroupMinSize', 'subgroupMaxSize'] as const) {
    const size = request[key];
    if (size === undefined || isPowerOfTwo(size)) continue;
    reportAt(reporter, 'invalid-device', jsonPath.child(key), `\`${key}\` must be a power of two, but is ${size}`);
  }
  const smallest = subgroupMinSize ?? Math.min(ANY_SUBGROUP_SIZE[0], subgroupMaxSize as number);
  const largest = subgroupMaxSize ?? Math.max(ANY_SUBGROUP_SIZE[1], smallest);
  if (smallest > largest) {
    const message = `\`subgroupMinSize\` is ${smallest}, which is more than \`subgroupMaxSize\`, ${largest}`;
    reportAt(reporter, 'invalid-device', jsonPath.child('subgroupMinSize'), message);
  }
  return [smallest, largest];
}

export function createDevice(request: DeviceRequest, reporter: Reporter): Device {
  const { featureLevel, features: requested } = request;
  const features = withImpliedFeatures(featureLevel === 'core' ? [CORE, ...requested] : requested);
  const limits = defaultLimits(featureLevel);
  for (const name of LIMIT_NAMES) {
    const value = request.limits?.[name];
    if (value === undefined) continue;
    checkRequest(request, name, value, reporter);
    if (isBetter(name, value, limits[name])) limits[name] = value;
  }
  reconcileStorageLimits(limits, features.has(CORE));
  return {
    features,
    limits,
    adapterLimits: request.adapterLimits ?? {},
    subgroupSizes: subgroupSizesOf(request, reporter),
    maxComputeWorkgroupSubgroups: request.maxComputeWorkgroupSubgroups ?? null,
  };
}
