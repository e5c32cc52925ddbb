import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../cli/test/support.ts';
import { splitId } from '../src/ids.ts';
import { Loader } from '../src/loader.ts';

function loadShader(id, options) {
  const [path, query] = splitId(id);
  return new Loader(options).load({ path, query, incoming: null }, 'runtime');
}

const DEVICE = { features: ['subgroups', 'subgroup-size-control'], subgroupMinSize: 16, subgroupMaxSize: 32 };

const kernel = (declarations, size, body = '') =>
  `${declarations} @compute @workgroup_size(${size}) fn main() { ${body} }`;
const tile = (count) => `var<workgroup> tile: array<f32, ${count}>;`;

/** The first line of each error and warning. */
function verdictOn(shader, query = '', layout = '{}') {
  const { folder } = project({ 'a.wgsl': shader, 'l.json': layout });
  const { code, errors, warnings } = loadShader(join(folder, 'a.wgsl') + query, { device: DEVICE });
  expect(code === null).toBe(errors.length > 0);
  return [...errors, ...warnings].map(({ message }) => message.split('\n')[0]).join('\n');
}

test.each([
  ['a size with no default', kernel('override n: u32;', 'n')],
  ['a default that only holds the place', kernel(`override n = 0; ${tile('n')}`, 'n', '_ = &tile;')],
  ['a division by a default of zero', kernel('override n = 0;', 1, '_ = 8 / n;')],
  ['a size that falls as the override grows', kernel('override n: u32;', '4096 / n')],
  ['a size that only one value makes fit', kernel('override n: u32;', 'select(512, 64, n == 2)')],
  [
    'a subgroup size with no default',
    kernel('enable subgroups, subgroup_size_control; override n: u32; @subgroup_size(n)', 64),
  ],
  [
    'a depth texture with a plain sampler',
    `@group(0) @binding(0) var t: texture_depth_2d; @group(0) @binding(1) var s: sampler; override gain: f32;
    @fragment fn main() -> @location(0) vec4f { return vec4(gain * textureSample(t, s, vec2f())); }`,
  ],
])('the device takes %s', (_, shader) => expect(verdictOn(shader)).toBe(''));

test.each([
  ['a size', kernel('override n = 512;', 'n'), 'maxComputeWorkgroupSizeX'],
  ['a size chosen by a flag', kernel('override wide = true;', 'select(64, 512, wide)'), 'maxComputeWorkgroupSizeX'],
  ['memory', kernel(`override n = 8192; ${tile('n')}`, 1, '_ = &tile;'), 'maxComputeWorkgroupStorageSize'],
])('%s that is too large only by default gets a warning', (_, shader, limit) => {
  expect(verdictOn(shader)).toContain(limit);
  expect(verdictOn(shader)).not.toContain('error[');
});

test.each([
  ['with no override', kernel('', 512), 'maxComputeWorkgroupSizeX'],
  ['beside an override with no default', kernel('override gain: f32;', 512, '_ = gain;'), 'maxComputeWorkgroupSizeX'],
  ['in the other axis', kernel('override n: u32;', '512, n'), 'maxComputeWorkgroupSizeX'],
  [
    'beside a default that makes no pipeline',
    kernel(`override n = 0; ${tile(8192)}`, 'n', '_ = &tile;'),
    'maxComputeWorkgroupStorageSize',
  ],
  [
    'in the bindings',
    kernel('override n: u32; @group(4) @binding(0) var<uniform> u: f32;', 'n', '_ = u;'),
    'maxBindGroups',
  ],
])('what no override can mend is an error: %s', (_, shader, limit) => {
  expect(verdictOn(shader)).toMatch(new RegExp(`^error\\[device-limit\\].*${limit}`));
});

test('a compiled pipeline is checked with the constants that it has', () => {
  const sized = (size) => `{ "compute": { "constants": { "n": ${size} } }, /* no device */ }`;
  const [small, large] = [64, 512].map((size) => kernel(`override n = ${size};`, 'n'));
  expect(verdictOn(large, '?layout=./l.json', sized(64))).toBe('');
  expect(verdictOn(small, '?layout=./l.json', sized(512))).toMatch(/^error.*maxComputeWorkgroupSizeX/);
  expect(verdictOn(large, '?target=msl')).toMatch(/^error.*maxComputeWorkgroupSizeX/);
});
