/** `wgslc doctor`: which native compilers this machine has. */

import {
  createDxcCompiler,
  createFxcCompiler,
  createMetalCompiler,
  createVulkanCompiler,
  describeVulkanDevice,
} from '@wgslc/node';
import { CallError } from '@wgslc/node/project';
import { EXIT_DONE } from '../exit.ts';
import { print, STDOUT } from '../io/streams.ts';

export interface DoctorFlags {
  /** `true` for the default device, or else its index or a part of its name. */
  readonly device?: string | true;
}

async function printDevice(choice: string | true): Promise<void> {
  const device = choice !== true && /^\d+$/.test(choice) ? Number(choice) : choice;
  const found = await describeVulkanDevice(device === true ? {} : { device });
  if (!found.available) throw new CallError('invalid-option', `there is no Vulkan device to describe: ${found.reason}`);
  print(STDOUT, `${JSON.stringify({ device: found.device }, null, 2)}\n`);
}

export async function runDoctor(flags: DoctorFlags): Promise<number> {
  if (flags.device !== undefined) {
    await printDevice(flags.device);
    return EXIT_DONE;
  }
  const lines = [createMetalCompiler(), createDxcCompiler(), createFxcCompiler(), createVulkanCompiler()].map(
    async (compiler) => {
      const found = await compiler.probe();
      return `${compiler.name.padEnd(7)}${`(${compiler.target})`.padEnd(9)}${found.available ? `found: ${found.version}` : `not found: ${found.reason}`}\n`;
    },
  );
  print(STDOUT, (await Promise.all(lines)).join(''));
  return EXIT_DONE;
}
