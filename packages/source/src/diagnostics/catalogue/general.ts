import type { CatalogueEntry } from './entry.ts';

export const GENERAL_CODES = {
  'too-many-diagnostics': {
    summary: 'the run has more diagnostics than are shown',
    explanation: 'wgslc shows at most 100 errors and 100 warnings. Mend those and run it again to see the rest.',
  },
  'limit-exceeded': {
    summary: "the shader is past one of wgslc's own limits",
    explanation:
      'wgslc bounds the size of a source, its nesting, its constants and the copies that specialization makes. ' +
      'The message names the limit. Each is above what the WGSL specification requires.',
    example: 'const huge = array<array<f32, 65535>, 65535>();',
  },
  'invalid-option': {
    summary: 'an option of the call is wrong',
    explanation: 'An option given to the library or the command has an unknown name or a value that it cannot take.',
  },
  'file-error': {
    summary: 'a file cannot be read or written',
    explanation: 'The message gives the path and the cause. An output file is written whole or not at all.',
  },
  'internal-error': {
    summary: 'a fault in wgslc itself',
    explanation: 'The shader may well be right. Please report the fault, with the shader and the options that show it.',
  },
} satisfies Record<string, CatalogueEntry>;
