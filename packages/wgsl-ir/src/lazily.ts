/** Makes a value at its first use. For a target's tables, which a run for another target should not pay for. */
export function lazily<Made extends object>(make: () => Made): () => Made {
  let made: Made | null = null;
  return () => {
    made ??= make();
    return made;
  };
}
