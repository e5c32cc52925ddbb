/** Makes one program from checked modules, for given constants and texture types. The modules stay as they are. */

import { inFile, type Note, type Reporter } from '@wgslc/source';
import {
  type EntryPoint,
  type Module,
  mapList,
  type Override,
  type PipelineFacts,
  type Program,
  type ProgramEntry,
  relinkFunctions,
  type Scalar,
  spellValue,
  TypeTable,
} from '@wgslc/wgsl-ir';
import type { BindingLayout } from '../bindings/binding-layout.ts';
import { SpecializationError } from './fold.ts';
import { ModuleSpecializer } from './module-specializer.ts';

const MOST_CONSTANTS_SHOWN = 8;

export interface StageRequest {
  readonly module: Module;
  readonly entryPoint: EntryPoint;
  /** Already converted to the type of each override. */
  readonly constants: ReadonlyMap<Override, Scalar>;
}

export interface SpecializationRequest {
  readonly stages: readonly StageRequest[];
  readonly facts: PipelineFacts;
  /** It decides which textures are depth textures, and the lengths of binding arrays. `null` leaves that to the shader. */
  readonly layout: BindingLayout | null;
}

function haveSameValues(first: StageRequest['constants'], second: StageRequest['constants']): boolean {
  return (
    first === second ||
    (first.size === second.size && [...first].every(([override, value]) => Object.is(second.get(override), value)))
  );
}

function describeConstants({ entryPoint, constants }: StageRequest): Note[] {
  const used = entryPoint.overrides.filter((override) => constants.has(override)).slice(0, MOST_CONSTANTS_SHOWN);
  const values = used.map(
    (override) => `\`${override.name} = ${spellValue(override.type, constants.get(override) as Scalar)}\``,
  );
  return [
    {
      message: `this is in the pipeline for \`${entryPoint.name}\`${values.length > 0 ? `, with ${values.join(', ')}` : ''}`,
    },
  ];
}

/** The program's entry points are in the order of the stages. Returns `null` after reporting an error. */
export function specialize({ stages, facts, layout }: SpecializationRequest, reporter: Reporter): Program | null {
  const modules = [...new Set(stages.map((stage) => stage.module))];
  const types = new TypeTable(mapList(modules, (module) => module.types));
  const [smallest, largest] = facts.subgroupSizes ?? [null, null];
  const settings = { types, layout, deviceSubgroupSize: smallest === largest ? smallest : null };
  const entryPoints: ProgramEntry[] = [];
  const specializers: ModuleSpecializer[] = [];
  for (const stage of stages) {
    const { module, constants } = stage;
    const previous = specializers.at(-1);
    const canShare = previous?.module === module && haveSameValues(previous.constants, constants);
    const specializer = canShare ? previous : new ModuleSpecializer(module, constants, settings);
    specializers.push(specializer);
    try {
      entryPoints.push(specializer.entryPoint(stage.entryPoint));
    } catch (error) {
      if (!(error instanceof SpecializationError)) throw error;
      reporter.error(error.code, inFile(module.file, error.at), error.message, describeConstants(stage));
      return null;
    }
  }
  const program: Program = {
    types,
    entryPoints,
    functions: [],
    constantNames: mapList(modules, (module) => module.constantNames),
    removedForms: new Set(),
    ...facts,
  };
  relinkFunctions(program);
  return program;
}
