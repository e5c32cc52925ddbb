/** `wgslc/debug`. Whatever is exported here must keep working in every later release. */
import { type Diagnostic, renderDiagnostics } from '@wgslc/source';
import { check } from './check.ts';

/** What is needed of a `GPUDevice`. */
export interface DebuggedDevice {
  readonly features?: Iterable<string>;
  createShaderModule(descriptor: { code: string; label?: string }): unknown;
}

export interface DebugOptions {
  /** Gets the diagnostics of each shader that has any, and the same as text. The default prints them to the console. */
  readonly report?: (text: string, diagnostics: readonly Diagnostic[]) => void;
}

function print(text: string, diagnostics: readonly Diagnostic[]): void {
  console[diagnostics.some(({ severity }) => severity === 'error') ? 'error' : 'warn'](text);
}

/** Makes the device's `createShaderModule` also report what wgslc finds in the code. Returns a function that undoes it. */
export function debugShaders(device: DebuggedDevice, { report = print }: DebugOptions = {}): () => void {
  if (typeof device?.createShaderModule !== 'function') throw new TypeError('debugShaders takes a GPUDevice');
  const own = Object.getOwnPropertyDescriptor(device, 'createShaderModule');
  const { createShaderModule } = device;
  device.createShaderModule = (descriptor) => {
    const text = descriptor?.code;
    if (typeof text === 'string') {
      const path = descriptor.label || 'shader';
      const options = { path, dialect: 'standard', features: device.features && [...device.features] } as const;
      const diagnostics = check(text, options).diagnostics.filter(({ code }) => code !== 'invalid-option');
      if (diagnostics.length > 0) report(renderDiagnostics(diagnostics, { sources: [{ path, text }] }), diagnostics);
    }
    return createShaderModule.call(device, descriptor);
  };
  return () => {
    if (own === undefined) Reflect.deleteProperty(device, 'createShaderModule');
    else Object.defineProperty(device, 'createShaderModule', own);
  };
}
