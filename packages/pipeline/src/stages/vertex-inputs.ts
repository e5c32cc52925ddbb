/** The vertex stage's inputs, and the buffers that feed them. */
import { inFile } from '@wgslc/wgsl-ir';
import type { ShaderStage } from '../bindings/shader-resources.ts';
import { checkLimit, type Judge } from '../device/demands.ts';
import { isInCompatibilityMode } from '../device/device.ts';
import { type JsonPath, noteAt, type Origin, reportAt } from '../layout/json-path.ts';
import type { VertexBufferState } from '../layout/layout-shape.ts';
import type { Layout } from '../layout/read-layout.ts';
import { formatFamily, vertexFormatSize } from '../layout/vertex-formats.ts';
import { countOf } from '../wording.ts';
import { builtinsAmong, spellStageValue, userDefined } from './stage-values.ts';

type Attribute = VertexBufferState['attributes'][number];

function attributesOf({ vertex }: Layout): Attribute[] | undefined {
  return vertex?.buffers?.flatMap((buffer) => buffer?.attributes ?? []);
}

function checkLocation(judge: Judge, location: number, origin: Origin): void {
  const claim = `location ${location} needs ${location + 1} vertex attributes`;
  checkLimit(judge, { limit: 'maxVertexAttributes', needed: location + 1, origin, claim });
}

function checkBuffer(judge: Judge, { arrayStride, attributes, jsonPath }: VertexBufferState): void {
  const limit = 'maxVertexBufferArrayStride';
  const fail = (origin: JsonPath, message: string): void =>
    reportAt(judge.reporter, 'invalid-vertex-input', origin, message);
  const stride = { origin: jsonPath.child('arrayStride'), claim: `the stride is ${arrayStride}` };
  if (arrayStride % 4 !== 0) fail(stride.origin, `${stride.claim}, which is not a multiple of 4`);
  checkLimit(judge, { limit, needed: arrayStride, ...stride });
  for (const { format, offset, shaderLocation, jsonPath: attribute } of attributes) {
    const origin = attribute.child('offset');
    const size = vertexFormatSize(format);
    const alignment = Math.min(4, size);
    const claim = `a \`${format}\` at offset ${offset} ends at byte ${offset + size}`;
    if (offset % alignment !== 0)
      fail(origin, `the offset of a \`${format}\` must be a multiple of ${alignment}, but is ${offset}`);
    if (arrayStride === 0) checkLimit(judge, { limit, needed: offset + size, origin, claim });
    else if (offset + size > arrayStride) fail(origin, `${claim}, past the stride of ${arrayStride}`);
    checkLocation(judge, shaderLocation, attribute.child('shaderLocation'));
  }
}

/** The rules that need no shader. */
export function checkVertexBuffers(judge: Judge, layout: Layout): void {
  const { vertex } = layout;
  if (vertex?.buffers === undefined) return;
  const needed = vertex.buffers.length;
  const claim = `the pipeline has ${countOf(needed, 'vertex buffer')}`;
  checkLimit(judge, { limit: 'maxVertexBuffers', needed, origin: vertex.jsonPath.child('buffers'), claim });
  for (const buffer of vertex.buffers) if (buffer !== null) checkBuffer(judge, buffer);
  const seen = new Map<number, JsonPath>();
  for (const { shaderLocation, jsonPath } of attributesOf(layout) ?? []) {
    const earlier = seen.get(shaderLocation);
    seen.set(shaderLocation, jsonPath);
    if (earlier === undefined) continue;
    const notes = [noteAt(earlier, 'the other is here')];
    reportAt(judge.reporter, 'invalid-vertex-input', jsonPath, `two attributes feed location ${shaderLocation}`, notes);
  }
}

export function checkGroupsPlusBuffers(judge: Judge, { vertex }: Layout, groupCount: number): void {
  if (vertex?.buffers === undefined) return;
  const bufferCount = vertex.buffers.findLastIndex((buffer) => buffer !== null) + 1;
  checkLimit(judge, {
    limit: 'maxBindGroupsPlusVertexBuffers',
    needed: groupCount + bufferCount,
    origin: vertex.jsonPath.child('buffers'),
    claim: `the pipeline has ${countOf(groupCount, 'bind group')} and ${countOf(bufferCount, 'vertex buffer')}`,
  });
}

/** Where the layout gives no buffers, each input stands for the attribute that it will need. */
export function checkVertexInputs(judge: Judge, { module, entryPoint }: ShaderStage, layout: Layout): void {
  const attributes = attributesOf(layout);
  const inputs = userDefined(entryPoint.inputs);
  for (const input of inputs) {
    const { name, type, io } = input;
    const at = inFile(module.file, input);
    const attribute = attributes?.find(({ shaderLocation }) => shaderLocation === io.location);
    if (attributes === undefined) {
      checkLocation(judge, io.location, at);
    } else if (attribute === undefined) {
      const notes = [
        noteAt(layout.jsonPath.child('vertex').child('buffers'), `it needs \`"shaderLocation": ${io.location}\``),
      ];
      judge.reporter.error('invalid-vertex-input', at, `no vertex attribute feeds \`${name}\``, notes);
    } else if (formatFamily(attribute.format) !== type.family) {
      const message = `\`${name}: ${type.name}\` cannot read the format \`${attribute.format}\``;
      const notes = [noteAt(attribute.jsonPath.child('format'), 'the attribute is here')];
      judge.reporter.error('invalid-vertex-input', at, message, notes);
    }
  }
  const indices = isInCompatibilityMode(judge.device)
    ? builtinsAmong(entryPoint.inputs, 'vertex_index', 'instance_index')
    : [];
  // Without these, too many attributes show as a location that is too high.
  if (indices.length === 0) return;
  const fed = attributes?.map(({ shaderLocation }) => `location ${shaderLocation}`) ?? inputs.map(spellStageValue);
  const parts = [...indices.map(spellStageValue), ...fed];
  checkLimit(judge, {
    limit: 'maxVertexAttributes',
    needed: parts.length,
    origin: inFile(module.file, indices[0]),
    claim: `in compatibility mode \`${entryPoint.name}\` uses ${parts.length} vertex attributes`,
    parts,
  });
}
