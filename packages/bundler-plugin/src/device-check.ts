/** Holds a shader against the weakest device that the application supports. */
import {
  type DeviceDescriptor,
  type Diagnostic,
  decodeSource,
  type LayoutInput,
  type PipelineOptions,
  type ReflectedEntryPoint,
  type Reflection,
  type Source,
  validatePipeline,
} from '@wgslc/compiler';
import type { ImportedShader } from '@wgslc/node/project';
import { parse } from 'jsonc-parser/lib/esm/main.js';

type Bindings = Pick<Reflection, 'bindGroupLayouts' | 'immediateSize'>;

/** Stand-ins for what the application may give its overrides: off, on, and two sizes. */
const TRIAL_VALUES = [1, 0, 2, 64];

const DEVICE_CODES: ReadonlySet<string> = new Set([
  'device-limit',
  'compatibility-mode',
  'unsupported-format',
  'unsupported-subgroup-size',
]);

function errorsOf(sources: Source | readonly Source[], layout?: LayoutInput, options?: PipelineOptions): Diagnostic[] {
  return validatePipeline(sources, layout, options).diagnostics.filter(({ severity }) => severity === 'error');
}

function keyOf({ path, offset, message }: Diagnostic): string {
  return `${path} ${offset} ${message}`;
}

function without(errors: readonly Diagnostic[], others: readonly Diagnostic[]): Diagnostic[] {
  const keys = new Set(others.map(keyOf));
  return errors.filter((error) => !keys.has(keyOf(error)));
}

function asWarning(error: Diagnostic, message: string): Diagnostic {
  return { ...error, severity: 'warning', notes: [...error.notes, { message }] };
}

function layoutFor({ bindGroupLayouts, immediateSize }: Bindings, device: DeviceDescriptor): LayoutInput {
  return bindGroupLayouts === null ? { device } : { device, bindGroupLayouts, immediateSize };
}

/** What this device refuses and another might take. `null` if these constants make no pipeline on any device. */
function misfitsOf(
  source: Source,
  entry: ReflectedEntryPoint,
  device: DeviceDescriptor,
  options: PipelineOptions,
): Diagnostic[] | null {
  // A derived layout has errors that point at the shader's variables, but it makes every sampler a filtering one.
  const derived = errorsOf(source, { device }, options);
  const telling = derived.filter(({ code }) => code !== 'unfilterable-texture');
  const errors =
    telling.length > 0 || derived.length === 0 ? telling : errorsOf(source, layoutFor(entry, device), options);
  if (errors.length === 0) return errors;
  const misfits = without(errors, errorsOf(source, undefined, options));
  return misfits.length > 0 ? misfits : null;
}

/** The application chooses the overrides' values, so only a misfit that stays the same for all that are tried is an error. */
function checkEntryPoint(
  source: Source,
  project: PipelineOptions,
  entry: ReflectedEntryPoint,
  device: DeviceDescriptor,
): Diagnostic[] {
  const options = { ...project, entryPoint: entry.name };
  const atDefaults = misfitsOf(source, entry, device, options);
  if (atDefaults?.length === 0 || entry.overrides.length === 0) return atDefaults ?? [];

  const trials = TRIAL_VALUES.map((value) => {
    const constants = Object.fromEntries(entry.overrides.map((name) => [name, value]));
    return misfitsOf(source, entry, device, { ...options, constants });
  });
  const [first = [], ...others] = [atDefaults, ...trials].filter((misfits) => misfits !== null);
  const isLasting = (error: Diagnostic): boolean =>
    others.length > 0 && others.every((misfits) => misfits.some((other) => keyOf(other) === keyOf(error)));
  const lasting = first.filter(isLasting);
  const note = 'this is with the overrides at their defaults; on this device, give them other values';
  return [...lasting, ...without(atDefaults ?? [], lasting).map((error) => asWarning(error, note))];
}

/** Checks each entry point, with the layout that it exports. */
export function checkOnDevice(
  source: Source,
  project: PipelineOptions,
  reflection: Reflection,
  device: DeviceDescriptor,
): Diagnostic[] {
  if (reflection.entryPoints.length === 0) return errorsOf(source, { device }, project);
  const found = reflection.entryPoints.flatMap((entry) => checkEntryPoint(source, project, entry, device));
  const diagnostics = [...new Map(found.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
  if (diagnostics.some(({ severity }) => severity === 'error')) return diagnostics;

  const note = `each entry point of \`${project.path}\` fits the device, but the \`bindGroupLayouts\` for all of them do not`;
  return [...diagnostics, ...errorsOf([], layoutFor(reflection, device)).map((error) => asWarning(error, note))];
}

/** Checks a pipeline that has compiled, and so has its constants and a layout that is known to be right. */
export function checkPipelineOnDevice(
  { source, layout, pipelineOptions }: ImportedShader,
  device: DeviceDescriptor,
): Diagnostic[] {
  const text = layout instanceof Uint8Array ? decodeSource(layout, { syntax: 'json' }).text : layout;
  const stated = typeof text === 'string' ? parse(text, [], { allowTrailingComma: true }) : text;
  // With a device, a layout is also held to be complete, which this one need not be.
  return errorsOf(source, { ...stated, device }, pipelineOptions).filter(({ code }) => DEVICE_CODES.has(code));
}
