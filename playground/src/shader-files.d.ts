declare module '*.wgsl' {
  const text: string;
  export default text;
}

declare module '*.wesl' {
  const text: string;
  export default text;
}
