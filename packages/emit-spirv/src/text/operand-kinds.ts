/** What the words of each instruction are, for the instructions that this emitter writes. */
import {
  AddressingModel,
  BuiltIn,
  Capability,
  Decoration,
  Dim,
  ExecutionMode,
  ExecutionModel,
  FunctionControl,
  GroupOperation,
  ImageFormat,
  ImageOperands,
  LoopControl,
  MemoryModel,
  SelectionControl,
  SourceLanguage,
  StorageClass,
} from '../binary/enumerants.ts';

const ENUMERATIONS = {
  ImageOperands,
  SelectionControl,
  LoopControl,
  FunctionControl,
  SourceLanguage,
  ExecutionModel,
  AddressingModel,
  MemoryModel,
  ExecutionMode,
  StorageClass,
  Dim,
  ImageFormat,
  Decoration,
  BuiltIn,
  GroupOperation,
  Capability,
};

type Enumeration = keyof typeof ENUMERATIONS;

/** `number` is as wide as the instruction's type says. The last kind repeats. */
export type OperandKind = 'id' | 'word' | 'string' | 'number' | 'extended' | 'cases' | Enumeration;

export interface Form {
  readonly hasType: boolean;
  readonly hasResult: boolean;
  readonly operands: readonly OperandKind[];
}

const WITHOUT_RESULT: Readonly<Record<string, readonly OperandKind[]>> = {
  SourceContinued: ['string'],
  Source: ['SourceLanguage', 'word', 'id', 'string'],
  Name: ['id', 'string'],
  MemberName: ['id', 'word', 'string'],
  Line: ['id', 'word'],
  Extension: ['string'],
  MemoryModel: ['AddressingModel', 'MemoryModel'],
  EntryPoint: ['ExecutionModel', 'id', 'string', 'id'],
  ExecutionMode: ['id', 'ExecutionMode', 'word'],
  Capability: ['Capability'],
  Decorate: ['id', 'Decoration', 'word'],
  MemberDecorate: ['id', 'word', 'Decoration', 'word'],
  ImageWrite: ['id', 'id', 'id', 'ImageOperands', 'id'],
  LoopMerge: ['id', 'id', 'LoopControl'],
  SelectionMerge: ['id', 'SelectionControl'],
  Switch: ['id', 'id', 'cases'],
};

const ONLY_IDS =
  /^(?:FunctionEnd|(?:Atomic)?Store|\w+Barrier|Branch\w*|Kill|Return\w*|Unreachable|Demote\w+|RayQuery(?:Initialize|Terminate|Generate|Confirm)\w+)$/;

const WITHOUT_TYPE: Readonly<Record<string, readonly OperandKind[]>> = {
  String: ['string'],
  ExtInstImport: ['string'],
  Label: ['id'],
  TypeInt: ['word'],
  TypeFloat: ['word'],
  TypeVector: ['id', 'word'],
  TypeMatrix: ['id', 'word'],
  TypeImage: ['id', 'Dim', 'word', 'word', 'word', 'word', 'ImageFormat'],
  TypePointer: ['StorageClass', 'id'],
};

const WITH_TYPE: readonly (readonly [RegExp, readonly OperandKind[]])[] = [
  [/^Constant$/, ['number']],
  [/^ExtInst$/, ['id', 'extended', 'id']],
  [/^Function$/, ['FunctionControl', 'id']],
  [/^Variable$/, ['StorageClass', 'id']],
  [/^(?:ArrayLength|CompositeExtract)$/, ['id', 'word']],
  [/^(?:VectorShuffle|CompositeInsert)$/, ['id', 'id', 'word']],
  [/^Image(?:SampleDref\w+|\w*Gather)$/, ['id', 'id', 'id', 'ImageOperands', 'id']],
  [/^Image(?:Sample\w+|Fetch|Read)$/, ['id', 'id', 'ImageOperands', 'id']],
  [/^GroupNonUniform(?:[IFSU](?:Add|Mul|Min|Max)|Bitwise\w+)$/, ['id', 'GroupOperation', 'id']],
];

export function formOf(name: string): Form {
  if (Object.hasOwn(WITHOUT_RESULT, name) || ONLY_IDS.test(name))
    return { hasType: false, hasResult: false, operands: WITHOUT_RESULT[name] ?? ['id'] };
  if (Object.hasOwn(WITHOUT_TYPE, name) || name.startsWith('Type'))
    return { hasType: false, hasResult: true, operands: WITHOUT_TYPE[name] ?? ['id'] };
  return { hasType: true, hasResult: true, operands: WITH_TYPE.find(([pattern]) => pattern.test(name))?.[1] ?? ['id'] };
}

export function nameIn(table: Readonly<Record<string, number>>, value: number): string | undefined {
  return Object.keys(table).find((name) => table[name] === value);
}

export function enumerantText(kind: Enumeration, value: number): string {
  const table: Readonly<Record<string, number>> = ENUMERATIONS[kind];
  if (kind !== 'ImageOperands') return nameIn(table, value) ?? String(value);
  return (
    Object.keys(table)
      .filter((name) => value & table[name])
      .join('|') || 'None'
  );
}
