/** A texture, as the host holds it. An `ImageData` is one. */
export interface TextureData {
  readonly width: number;
  readonly height?: number;
  /** The layers of an array, or the slices of a 3D texture. A cube has six. */
  readonly depthOrArrayLayers?: number;
  readonly mipLevelCount?: number;
  readonly sampleCount?: number;
  /** Default: a storage texture's own; else 8-bit RGBA for an array of bytes, and 32-bit channels for any other. */
  readonly format?: string;
  /** By level, layer, row, column and sample. A typed array holds the format's bytes, and a plain one its channels. */
  readonly data: ArrayBufferView | ArrayBuffer | number[];
}

export type CompareFunction =
  'never' | 'less' | 'equal' | 'less-equal' | 'greater' | 'not-equal' | 'greater-equal' | 'always';

export type AddressMode = 'clamp-to-edge' | 'repeat' | 'mirror-repeat';

type Filter = 'nearest' | 'linear';

/** WebGPU's `GPUSamplerDescriptor`, with the same defaults. */
export interface SamplerDescriptor {
  readonly addressModeU?: AddressMode;
  readonly addressModeV?: AddressMode;
  readonly addressModeW?: AddressMode;
  readonly magFilter?: Filter;
  readonly minFilter?: Filter;
  readonly mipmapFilter?: Filter;
  readonly lodMinClamp?: number;
  readonly lodMaxClamp?: number;
  readonly compare?: CompareFunction;
  /** Has no effect. */
  readonly maxAnisotropy?: number;
  readonly label?: string;
}
