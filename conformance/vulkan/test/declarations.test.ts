import { spawnSync } from 'node:child_process';
import { loadVulkan, parseDeclarator, SHIM_DECLARATIONS } from '@wgslc/platform/vulkan-api';
import { expect, test } from 'vitest';
import { lackingProgram } from '../../execution/tools.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { VK } from '../child/constants.ts';
import { EXECUTION_DECLARATIONS } from '../child/declarations.ts';
import { currentTool, LACKING_CURRENT_TOOLS } from '../drivers.ts';
import { lackingDriver } from '../index.ts';

const lackingHeader = currentTool('include/vulkan/vulkan.h') ? null : LACKING_CURRENT_TOOLS;

function compilerErrors(facts) {
  const input = [
    '#include <stddef.h>',
    '#include <vulkan/vulkan.h>',
    ...facts.map((fact) => `_Static_assert(${fact}, "");`),
  ];
  const { status, stderr } = spawnSync('clang-19', ['-fsyntax-only', `-I${currentTool('include')}`, '-xc', '-'], {
    input: input.join('\n'),
  });
  return status === 0 ? '' : `${status}: ${stderr}`;
}

describeRequiring(
  'the declarations of Vulkan',
  lackingHeader ?? lackingProgram('clang-19', 'clang-19') ?? lackingDriver('lavapipe'),
  () => {
    test('match the header in every size, offset and constant', async () => {
      const { koffi } = await loadVulkan(undefined, EXECUTION_DECLARATIONS);
      const facts = Object.entries(VK).map(([name, value]) => `VK_${name} == ${value}`);
      for (const [struct, { sType, members }] of Object.entries({
        ...SHIM_DECLARATIONS.structs,
        ...EXECUTION_DECLARATIONS.structs,
      })) {
        facts.push(`sizeof(${struct}) == ${koffi.sizeof(struct)}`);
        for (const { name } of members.split(';').map(parseDeclarator)) {
          facts.push(`offsetof(${struct}, ${name}) == ${koffi.offsetof(struct, name)}`);
        }
        const words = struct.slice(2).match(/16Bit|Float16|Int\d+|EXT|KHR|[A-Z][a-z]+|\d+/g);
        if (sType !== undefined) facts.push(`VK_STRUCTURE_TYPE_${words.join('_').toUpperCase()} == ${sType}`);
      }
      expect(compilerErrors(facts)).toBe('');
      expect(compilerErrors(['sizeof(VkExtent2D) == 4'])).toContain('static assertion failed');
    });
  },
);
