/** A seeded generator (mulberry32). */
export function randomFrom(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return {
    next,
    between,
    chance: (share) => next() < share,
    pick: (items) => items[between(0, items.length - 1)],
    shuffle: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

const MARKS = [...Buffer.from("0123456789.,;:+?'\"\t\n -<>{}[]|€G")];

/** Cuts, repeats, swaps or overwrites a few stretches of a file. */
export function mutate(bytes, random) {
  let result = bytes;
  for (let count = random.between(1, 6); count > 0; count--) {
    const start = random.between(0, result.length);
    const end = start + random.between(1, random.pick([1, 4, 60]));
    const stretch = [...result.subarray(start, end)];
    const middle = random.pick([
      [],
      [...stretch, ...stretch],
      stretch.toReversed(),
      stretch.map(() => random.pick(MARKS)),
      [random.between(0, 255)],
    ]);
    result = Buffer.concat([result.subarray(0, start), Buffer.from(middle), result.subarray(end)]);
  }
  return new Uint8Array(result);
}
