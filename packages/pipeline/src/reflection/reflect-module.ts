import type { Reporter } from '@wgslc/source';
import { boundType, featuresOf, type Module, type Override, resourceKind, type Variable } from '@wgslc/wgsl-ir';
import { immediateSizeOf, type StageNeeds, stageNeeds } from '../bindings/shader-resources.ts';
import type { ProgramRequest } from '../create-program.ts';
import { NO_LAYOUT } from '../layout/read-layout.ts';
import { storageSupport } from '../layout/texture-formats.ts';
import { assignRequested, declaredOverrides, keyOf, resolveConstants } from '../stages/constants.ts';
import { selectPipelines } from '../stages/select-stages.ts';
import { bindGroupLayoutsOf, visibilityOf } from './bind-group-layouts.ts';
import { reflectEntryPoint } from './entry-points.ts';
import { KnownValues } from './known-values.ts';
import { memoryLayoutOf, reflectStruct } from './memory-layouts.ts';
import type { ReflectedOverride, ReflectedResource, Reflection } from './reflection.ts';

function reflectResources(module: Module, stages: readonly StageNeeds[]): ReflectedResource[] {
  const visibilities = new Map<Variable, number>();
  for (const { variable, stages: users } of stages.flatMap(({ resources }) => resources))
    visibilities.set(variable, (visibilities.get(variable) ?? 0) | visibilityOf(users));

  const resources: ReflectedResource[] = [];
  for (const variable of module.globals) {
    const { name, type, binding: point, space } = variable;
    if (point === null) continue;
    const resource: ReflectedResource = {
      name,
      group: point.group,
      binding: point.binding,
      kind: resourceKind(variable),
      type: type.name,
      visibility: visibilities.get(variable) ?? 0,
    };
    if (type.kind === 'binding-array') resource.count = type.count || null;
    if (space !== 'handle') resource.memoryLayout = memoryLayoutOf(boundType(type));
    resources.push(resource);
  }
  return resources.sort((first, second) => first.group - second.group || first.binding - second.binding);
}

function reflectOverride(override: Override, known: KnownValues): ReflectedOverride {
  const { name, id, type, initializer } = override;
  return {
    name,
    id,
    key: keyOf(override),
    type: type.name as ReflectedOverride['type'],
    hasDefault: initializer !== null,
    default: known.of(initializer) as ReflectedOverride['default'],
  };
}

/** Those of the extensions, and those that the formats of storage textures need. */
function requiredFeatures(module: Module, stages: readonly StageNeeds[]): string[] {
  const features = new Set(
    featuresOf(
      module,
      stages.map(({ entryPoint }) => entryPoint),
    ),
  );
  for (const { resource } of stages.flatMap(({ resources }) => resources)) {
    const support = resource.kind === 'storageTexture' && storageSupport(resource.format, resource.access);
    if (typeof support === 'string') features.add(support);
  }
  return [...features].sort();
}

/**
 * Returns `null` after reporting a wrong request. `layoutReporter` gets the reason why the entry points share no layout,
 * which is no fault of the shader.
 */
export function reflectModule(
  module: Module,
  { entryPoints = [], constants = {} }: Pick<ProgramRequest, 'entryPoints' | 'constants'>,
  reporter: Reporter,
  layoutReporter: Reporter,
): Reflection | null {
  const stages = selectPipelines([module], NO_LAYOUT, entryPoints, reporter).flat().map(stageNeeds);
  const given = resolveConstants(
    { module, state: undefined },
    assignRequested([module], constants, reporter),
    reporter,
  );
  if (reporter.errorCount > 0) return null;
  const known = new KnownValues(module, given.values);
  return {
    entryPoints: stages.map((stage) => reflectEntryPoint(stage, known)),
    resources: reflectResources(module, stages),
    immediates: module.globals
      .filter(({ space }) => space === 'immediate')
      .map(({ name, type }) => ({ name, type: type.name, memoryLayout: memoryLayoutOf(type) })),
    overrides: declaredOverrides(module).map((override) => reflectOverride(override, known)),
    structs: module.structs.filter(({ isHostShareable }) => isHostShareable).map(reflectStruct),
    features: requiredFeatures(module, stages),
    languageFeatures: [...module.languageExtensions].sort(),
    bindGroupLayouts: bindGroupLayoutsOf(stages, layoutReporter),
    immediateSize: immediateSizeOf(stages),
  };
}
