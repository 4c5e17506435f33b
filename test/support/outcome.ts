/** A call's value, or the code of the error that it throws. */
export function outcome(call) {
  try {
    return call();
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

/** Matches a thrown or returned error by its code and a part of its message. */
export function failure(code, message) {
  return expect.objectContaining({ code, message: expect.stringMatching(message) });
}

/** A spill's rows as objects, keyed by its header. */
export function records([header, ...rows]) {
  return rows.map((row) => Object.fromEntries(header.map((title, index) => [title, row[index]])));
}
