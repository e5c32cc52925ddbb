import { existsSync } from 'node:fs';

export const GLES_HEADER = '/usr/include/GLES3/gl32.h';

export function lackingMesa(): string | null {
  const isThere = existsSync(GLES_HEADER) && existsSync('/usr/share/glvnd/egl_vendor.d/50_mesa.json');
  return isThere ? null : "Mesa's OpenGL ES, from the Debian packages libgles-dev, libegl-mesa0 and libgl1-mesa-dri";
}
