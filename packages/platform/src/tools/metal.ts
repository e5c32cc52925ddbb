import type { NativeCompiler, NativeEntryPoint } from '../native-compiler.ts';
import { failed } from '../results.ts';
import { CommandLineCompiler, type ToolOptions } from './command-line-compiler.ts';

export interface MetalOptions extends ToolOptions {
  /** The SDK that `xcrun` takes the compiler from, such as `iphoneos`. Default: `macosx`. */
  readonly sdk?: string;
}

const INSTALL_HINT = "Install Xcode and its Metal toolchain, or give the path of Apple's metal compiler";

/**
 * Fast math is Metal's default, and is less accurate than WGSL demands. Every version of the compiler knows this
 * spelling of the safe mode. `[[invariant]]` is ignored without the second flag.
 */
const MATH_FLAGS = ['-fno-fast-math', '-fpreserve-invariance'];

/** Compiles MSL to one metallib that holds every entry point. */
export function createMetalCompiler(options: MetalOptions = {}): NativeCompiler {
  const sdk = options.sdk ?? 'macosx';
  const metal = new CommandLineCompiler(
    { command: ['xcrun', '-sdk', sdk, 'metal'], installHint: INSTALL_HINT },
    options,
  );
  const input = 'shader.metal';
  const output = 'shader.metallib';
  return {
    name: 'metal',
    target: 'msl',
    probe: () => metal.probe(),
    async compile({ code, entryPoints }) {
      if (typeof code !== 'string') return failed('rejected', 'Metal compiles MSL text, but the code is binary.');
      const args = [`-std=${languageStandard(entryPoints, sdk)}`, ...MATH_FLAGS, '-o', output, input];
      const artifact = { format: 'metallib', entryPoints: entryPoints.map(({ name }) => name) } as const;
      return metal.compile({ code, input, output, args, artifact });
    },
  };
}

function languageStandard(entryPoints: readonly NativeEntryPoint[], sdk: string): string {
  const version = Math.max(2.3, ...entryPoints.map(({ languageVersion }) => Number(languageVersion ?? 0)));
  // Before version 3, macOS and iOS had a dialect each.
  const dialect = version >= 3 ? '' : sdk.startsWith('macosx') ? 'macos-' : 'ios-';
  return `${dialect}metal${version.toFixed(1)}`;
}
