/** Remembers a pure function's result for each object, which must not change afterwards. */
export function memoByObject<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = compute(key)));
    return result;
  };
}

const MAX_REMEMBERED = 10_000;

/** Remembers a pure function's result for each text or number, forgetting all when there are too many. */
export function memoByValue<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      results.set(key, (result = compute(key)));
    }
    return result;
  };
}

/**
 * Remembers a pure function's result by the part of its first argument that it reads, and by a key
 * of the others, which must differ wherever the result can. What it throws is not remembered.
 */
export function memoByPart<W extends object, A extends unknown[], V>(
  partOf: (whole: W) => object | undefined,
  keyOf: (...args: A) => string | number,
  compute: (whole: W, ...args: A) => V,
): (whole: W, ...args: A) => V {
  const resultsOf = memoByObject<object, Map<string | number, V>>(() => new Map());
  return (whole, ...args) => {
    const results = resultsOf(partOf(whole) ?? whole);
    const key = keyOf(...args);
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      results.set(key, (result = compute(whole, ...args)));
    }
    return result;
  };
}

interface Branch<K, V> {
  result?: V;
  next?: Map<K, Branch<K, V>>;
}

/** `memoByValue` for a list of values, without the cost of making one key of them. */
export function memoByValues<K, V>(compute: (keys: readonly K[]) => V): (keys: readonly K[]) => V {
  let root: Branch<K, V> = {};
  let size = 0;
  return (keys) => {
    if (size >= MAX_REMEMBERED) [root, size] = [{}, 0];
    let branch = root;
    for (const key of keys) {
      let next = branch.next?.get(key);
      if (!next) {
        (branch.next ??= new Map()).set(key, (next = { result: undefined, next: undefined }));
        size++;
      }
      branch = next;
    }
    return (branch.result ??= compute(keys));
  };
}
