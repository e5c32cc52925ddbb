import type { ast } from '@wgslc/wgsl-parser';

export type HostRole = 'entry point' | 'override' | 'resource';

const STAGES: readonly string[] = ['vertex', 'fragment', 'compute'];
const OWN_SPACES: readonly string[] = ['private', 'workgroup'];

/** What the host knows the declaration as, if it knows it by name. */
export function hostRole(declaration: ast.Declaration): HostRole | null {
  if (declaration.kind === 'override') return 'override';
  if (declaration.kind === 'function')
    return declaration.attributes.some(({ name }) => STAGES.includes(name.text)) ? 'entry point' : null;
  if (declaration.kind !== 'var') return null;
  const space = declaration.templateArgs?.[0];
  if (space === undefined) return declaration.attributes.length > 0 ? 'resource' : null;
  return space.kind === 'identifier' && OWN_SPACES.includes(space.name) ? null : 'resource';
}
