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
 * Remembers a pure function's result for each object and the key of its other arguments, which must
 * differ wherever the result can. What it throws is not remembered.
 */
export function memoByKey<O extends object, A extends unknown[], V>(
  keyOf: (...args: A) => string | number,
  compute: (owner: O, ...args: A) => V,
): (owner: O, ...args: A) => V {
  const resultsOf = memoByObject<O, Map<string | number, V>>(() => new Map());
  return (owner, ...args) => {
    const results = resultsOf(owner);
    const key = keyOf(...args);
    let result = results.get(key);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      results.set(key, (result = compute(owner, ...args)));
    }
    return result;
  };
}
