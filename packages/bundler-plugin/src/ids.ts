/** The ids by which bundlers name modules. */
import { ASSET_QUERY } from '@wgslc/node/project';

export const SHADER_ID = /^[^\0?][^?]*\.w[eg]sl(?:\?|$)/;

export function isShaderImport(id: string): boolean {
  return SHADER_ID.test(id) && !ASSET_QUERY.test(id);
}

/** The query is without its `?`. */
export function splitId(id: string): [path: string, query: string] {
  const mark = id.includes('?') ? id.indexOf('?') : id.length;
  return [id.slice(0, mark), id.slice(mark + 1)];
}
