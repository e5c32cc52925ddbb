/**
 * Declares as arrays of words the buffers that no SPIR-V type can describe: those that are seen through views, and
 * uniform buffers that break the 16-byte rules of a device without `uniformBufferStandardLayout`.
 */
import { addressByBytes, WordAccess } from '@wgslc/lowering';
import { boundType, roundUp, type StructType, type Type, U32, VIEWS, vectorOf } from '@wgslc/wgsl-ir';

const ROW = vectorOf(U32, 4);

class RowRules {
  private readonly fittingStructs = new Map<StructType, boolean>();

  /** Whether each array, matrix and structure inside starts a row of 16 bytes and has its rows to itself. */
  fitsRows(type: Type): boolean {
    if (type.kind === 'array' || type.kind === 'matrix')
      return type.stride % ROW.size === 0 && this.fitsRows(type.element);
    if (type.kind !== 'struct') return true;
    let fits = this.fittingStructs.get(type);
    if (fits === undefined) {
      fits = type.members.every(({ type: inner, offset }, position) => {
        if (inner.width > 0) return true;
        const next = type.members[position + 1]?.offset ?? Number.POSITIVE_INFINITY;
        return offset % ROW.size === 0 && next >= offset + roundUp(ROW.size, inner.size) && this.fitsRows(inner);
      });
      this.fittingStructs.set(type, fits);
    }
    return fits;
  }
}

export const ADDRESS_BUFFERS_BY_WORDS = addressByBytes('address-buffers-by-words', () => {
  const rules = new RowRules();
  return new WordAccess(
    ({ space, type }) => type.kind === 'buffer' || (space === 'uniform' && !rules.fitsRows(boundType(type))),
  );
}, [VIEWS]);
