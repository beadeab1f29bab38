const WARM_UP = 12;

/** Numbers from 0 up to 1 that follow a seed. The generator is Chris Doty-Humphrey's small fast counting one. */
export function seededRandom(seed: number | string): () => number {
  let [a, b, c, counter] = [1, 2, 3, 1];
  const next = (): number => {
    const result = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  };
  for (const character of String(seed)) {
    a ^= character.codePointAt(0)!;
    next();
    next();
  }
  for (let turn = 0; turn < WARM_UP; turn++) next();
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
