/** These hold no mutant and are slow to start, so they are loaded once. */
export const SHARED_PACKAGES = ['@wgslc/source', '@wgslc/wgsl-parser'];
