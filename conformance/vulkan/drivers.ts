import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cacheDirectory, packageFile } from '../execution/tools.ts';

/**
 * Debian's lavapipe has f16, dual-source blending and subgroups of 8. The current one, from conda-forge, adds all that
 * wgpu's extensions need. SwiftShader has subgroups of 4.
 */
export type Driver = 'lavapipe' | 'current-lavapipe' | 'swiftshader';

export const VALIDATION_LAYER = 'VK_LAYER_KHRONOS_validation';

const CURRENT_TOOLS = join(import.meta.dirname, '../../.cache/vulkan');

export const LACKING_CURRENT_TOOLS =
  'mesa-lavapipe, spirv-tools and libvulkan-headers, from conda-forge, in .cache/vulkan';

const DRIVER_FILES: Record<Exclude<Driver, 'current-lavapipe'>, [string, RegExp]> = {
  lavapipe: ['mesa-vulkan-drivers', /\/lvp_icd.*\.json$/],
  swiftshader: ['chromium', /\/vk_swiftshader_icd\.json$/],
};

/** Chromium's files are spread over two packages. */
function findFile(debianPackage: string, pattern: RegExp): string | null {
  return packageFile(debianPackage, pattern) ?? packageFile(`${debianPackage}-common`, pattern);
}

/** A file of the tools from conda-forge, or `null` if it is not there. */
export function currentTool(path: string): string | null {
  return existsSync(join(CURRENT_TOOLS, path)) ? join(CURRENT_TOOLS, path) : null;
}

function manifestOf(driver: Driver): string | null {
  if (driver !== 'current-lavapipe') return findFile(...DRIVER_FILES[driver]);
  return currentTool(`share/vulkan/icd.d/lvp_icd.${process.arch === 'x64' ? 'x86_64' : 'aarch64'}.json`);
}

function layerLibrary(): string | null {
  return findFile('chromium', /\/libVkLayer_khronos_validation\.so$/);
}

export function lackingDriver(driver: Driver): string | null {
  try {
    createRequire(import.meta.url).resolve('koffi');
  } catch {
    return 'the npm package koffi';
  }
  if (packageFile('libvulkan1', /\/libvulkan\.so\.1$/) === null) return 'the Debian package libvulkan1';
  if (manifestOf(driver) !== null) return null;
  if (driver === 'current-lavapipe') return LACKING_CURRENT_TOOLS;
  return `${driver}, from the Debian package ${DRIVER_FILES[driver][0]}`;
}

export function lackingValidationLayer(): string | null {
  return layerLibrary() === null ? 'the validation layer of the Debian package chromium' : lackingDriver('lavapipe');
}

/** The variables that make the Vulkan loader use this driver and no other. */
export function driverEnvironment(driver: Driver): NodeJS.ProcessEnv {
  const manifest = manifestOf(driver);
  if (manifest === null) throw new Error(`This needs ${lackingDriver(driver)}.`);
  return {
    VK_ICD_FILENAMES: manifest,
    VK_DRIVER_FILES: manifest,
    XDG_RUNTIME_DIR: cacheDirectory('vulkan'),
    MESA_SHADER_CACHE_DISABLE: 'true',
    NODEVICE_SELECT: '1',
  };
}

/** The variables that let the loader find the validation layer, for which Chromium ships no manifest. */
export function layerEnvironment(): NodeJS.ProcessEnv {
  const library = layerLibrary();
  if (library === null) throw new Error(`This needs ${lackingValidationLayer()}.`);
  const layer = {
    name: VALIDATION_LAYER,
    type: 'GLOBAL',
    library_path: library,
    api_version: '1.4.0',
    implementation_version: '1',
    description: 'Khronos validation',
    instance_extensions: [
      { name: 'VK_EXT_debug_utils', spec_version: '1' },
      { name: 'VK_EXT_validation_features', spec_version: '2' },
    ],
  };
  const directory = cacheDirectory('vulkan/layers');
  const draft = join(directory, `${process.pid}.draft`);
  writeFileSync(draft, JSON.stringify({ file_format_version: '1.2.0', layer }));
  renameSync(draft, join(directory, 'validation.json'));
  // By default the layer falls silent about a rule after ten reports.
  return { VK_LAYER_PATH: directory, VK_LAYER_ENABLE_MESSAGE_LIMIT: 'false', VK_LAYER_DUPLICATE_MESSAGE_LIMIT: '0' };
}
