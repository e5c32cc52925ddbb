export { checkModule } from './check-module.ts';
export type { CheckObserver, CheckSettings } from './context.ts';
export { ATTRIBUTE_RULES, type AttributeName, type AttributeSite } from './declarations/attributes.ts';
export type { FilterableRule, FilterSeverity } from './declarations/diagnostic-filters.ts';
export { INTERPOLATION_SAMPLINGS } from './declarations/io-attributes.ts';
export { ENUMERANTS, isPredeclared, PREDECLARED_TYPES, TYPE_GENERATORS } from './names/predeclared.ts';
export type { NameSymbol, SymbolKind } from './names/symbol.ts';
export { EARLY_DEPTH_TESTS } from './wgpu/early-depth-test.ts';
export {
  describeWgpuName,
  isWgpuType,
  WGPU_ENUMERANTS,
  WGPU_SCALARS,
  wgpuConstants,
  wgpuTypeNames,
} from './wgpu/names.ts';
