/** `check` beside native naga, as `wgpuDeviceCreateShaderModule` of wgpu-native on lavapipe. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { driverEnvironment, lackingDriver } from '../conformance/vulkan/drivers.ts';
import { type Benchmark, ROOT, race, realShaders, wgslc } from './measure.ts';

const LIBRARY = process.env.WGSLC_WGPU_NATIVE ?? join(ROOT, '.cache/wgpu/lib/libwgpu_native.so');
const SHADER_SOURCE_WGSL = 2;

/** Gives a function that makes a module of a text, and says whether it was accepted. */
async function openWgpu(): Promise<(code: Buffer) => boolean> {
  const { default: koffi } = await import('koffi');
  Object.assign(process.env, driverEnvironment('lavapipe'));
  const library = koffi.load(LIBRARY);
  const pointer = 'void *';
  const text = koffi.struct({ data: pointer, length: 'size_t' });
  const callback = koffi.pointer(koffi.proto('Callback', 'void', ['size_t', 'size_t', text, pointer, pointer]));
  const request = koffi.struct({ next: pointer, mode: 'uint32_t', callback, first: pointer, second: pointer });
  const ask = (
    name: string,
    owner: unknown,
    descriptor: unknown,
    descriptorType: ReturnType<typeof koffi.pointer>,
  ): unknown => {
    let answer: unknown;
    const hear = (_: unknown, handle: unknown): void => {
      answer = handle;
    };
    library.func(name, 'uint64_t', ['size_t', descriptorType, request])(owner, descriptor, { callback: hear });
    return answer;
  };
  const label = koffi.struct({ next: pointer, label: text });
  const errorHandler = koffi.struct({ next: pointer, callback, first: pointer, second: pointer });
  const features = { featureCount: 'size_t', features: pointer };
  const deviceInfo = koffi.struct({
    label,
    ...features,
    limits: pointer,
    queue: label,
    onLoss: request,
    onError: errorHandler,
  });
  const source = koffi.struct({ next: pointer, type: 'uint32_t', code: text });
  const moduleInfo = koffi.struct({ next: koffi.pointer(source), label: text });

  let errors = 0;
  const onError = { callback: koffi.register(() => errors++, callback) };
  const instance = library.func('wgpuCreateInstance', 'size_t', [pointer])(null);
  const adapter = ask('wgpuInstanceRequestAdapter', instance, null, koffi.pointer('void'));
  const device = ask('wgpuAdapterRequestDevice', adapter, { onError }, koffi.pointer(deviceInfo));
  const create = library.func('wgpuDeviceCreateShaderModule', 'size_t', ['size_t', koffi.pointer(moduleInfo)]);
  const release = library.func('wgpuShaderModuleRelease', 'void', ['size_t']);
  return (code) => {
    const before = errors;
    release(create(device, { next: { type: SHADER_SOURCE_WGSL, code: { data: code, length: code.length } } }));
    return errors === before;
  };
}

export const NATIVE_NAGA: Benchmark = {
  name: 'native-naga',
  async run() {
    const lacking = existsSync(LIBRARY)
      ? lackingDriver('lavapipe')
      : 'wgpu-native 27, from conda-forge, at WGSLC_WGPU_NATIVE';
    if (lacking !== null) {
      console.log(`native naga: skipped, as it needs ${lacking}`);
      return;
    }
    const accepts = await openWgpu();
    const shaders = realShaders()
      .map(({ wgsl }) => ({ wgsl, bytes: Buffer.from(wgsl) }))
      .filter(({ bytes }) => accepts(bytes));
    race(
      'check',
      shaders,
      ({ wgsl }) => wgslc.check(wgsl),
      'native naga',
      ({ bytes }) => accepts(bytes),
    );
  },
};
