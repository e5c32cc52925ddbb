import { basename } from 'node:path';
import type { NativeCompiler, NativeEntryPoint } from '../native-compiler.ts';
import { failed } from '../results.ts';
import { CommandLineCompiler, type ToolOptions } from './command-line-compiler.ts';

export interface MetalOptions extends ToolOptions {
  /** The SDK that `xcrun` takes the compiler from, such as `iphoneos`. Default: `macosx`. */
  readonly sdk?: string;
  /** The oldest version of that system that must load the library, such as `13.0`. Default: the SDK's own. */
  readonly deploymentTarget?: string;
}

const INSTALL_HINT = "Install Xcode and its Metal toolchain, or give the path of Apple's metal compiler";

/**
 * Fast math is Metal's default, and is less accurate than WGSL demands. Every version of the compiler knows this
 * spelling of the safe mode. `[[invariant]]` is ignored without the second flag.
 */
const MATH_FLAGS = ['-fno-fast-math', '-fpreserve-invariance'];

/** By the platform of the SDK. Without one, a library does not load on an older system: https://github.com/ml-explore/mlx/issues/3501. */
const DEPLOYMENT_FLAGS: ReadonlyMap<string, (version: string) => string[]> = new Map([
  ['macosx', (version: string) => [`-mmacosx-version-min=${version}`]],
  ['iphoneos', (version) => [`-mios-version-min=${version}`]],
  ['iphonesimulator', (version) => [`-mios-simulator-version-min=${version}`]],
  ['appletvos', (version) => [`-mtvos-version-min=${version}`]],
  ['appletvsimulator', (version) => [`-mtvos-simulator-version-min=${version}`]],
  ['xros', (version) => ['-target', `air64-apple-xros${version}`]],
  ['xrsimulator', (version) => ['-target', `air64-apple-xros${version}-simulator`]],
]);

/** `xcrun` takes a name, a name with a version, or a path such as `…/MacOSX14.2.sdk`. */
function platformOf(sdk: string): string {
  return basename(sdk)
    .toLowerCase()
    .replace(/[^a-z].*/, '');
}

/** Why these options cannot work, or `null`. */
function faultOf(sdk: string, deploymentTarget: string | undefined): string | null {
  if (sdk === '' || sdk.startsWith('-')) return `\`${sdk}\` is not the name or path of an SDK, such as \`iphoneos\`.`;
  if (deploymentTarget === undefined) return null;
  if (!/^\d+(\.\d+){0,2}$/.test(deploymentTarget))
    return `The deployment target must be a version such as \`13.0\`, but is \`${deploymentTarget}\`.`;
  if (DEPLOYMENT_FLAGS.has(platformOf(sdk))) return null;
  return `A deployment target is known only for the SDKs ${[...DEPLOYMENT_FLAGS.keys()].join(', ')}. For \`${sdk}\`, give it as a flag.`;
}

/** Compiles MSL to one metallib that holds every entry point. */
export function createMetalCompiler(options: MetalOptions = {}): NativeCompiler {
  const { sdk = 'macosx', deploymentTarget } = options;
  const fault = faultOf(sdk, deploymentTarget);
  const platform = platformOf(sdk);
  const deployment = deploymentTarget === undefined ? [] : (DEPLOYMENT_FLAGS.get(platform)?.(deploymentTarget) ?? []);
  const metal = new CommandLineCompiler(
    { command: ['xcrun', '-sdk', sdk, 'metal'], installHint: INSTALL_HINT },
    options,
  );
  const input = 'shader.metal';
  const output = 'shader.metallib';
  return {
    name: 'metal',
    target: 'msl',
    probe: async () => (fault === null ? metal.probe() : { available: false, reason: fault }),
    async compile({ code, entryPoints }) {
      if (fault !== null) return failed('unavailable', fault);
      if (typeof code !== 'string') return failed('rejected', 'Metal compiles MSL text, but the code is binary.');
      const args = [
        `-std=${languageStandard(entryPoints, platform)}`,
        ...deployment,
        ...MATH_FLAGS,
        '-o',
        output,
        input,
      ];
      const artifact = { format: 'metallib', entryPoints: entryPoints.map(({ name }) => name) } as const;
      return metal.compile({ code, input, output, args, artifact });
    },
  };
}

function languageStandard(entryPoints: readonly NativeEntryPoint[], platform: string): string {
  const version = Math.max(2.3, ...entryPoints.map(({ languageVersion }) => Number(languageVersion ?? 0)));
  // Before version 3, macOS and iOS had a dialect each.
  const dialect = version >= 3 ? '' : platform === 'macosx' ? 'macos-' : 'ios-';
  return `${dialect}metal${version.toFixed(1)}`;
}
