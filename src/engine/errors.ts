export type ErrorCode = "#N/A" | "#VALUE!";

/** An answer that is no number. The message is German and names the cause and the way out. */
export class ChargeError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    // A range can hold a million of these, and collecting a stack costs more than a charge does.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.code = code;
  }
}

/** The way out is to load or choose a sheet. Each front end says where that is done. */
export class NoSheetError extends ChargeError {
  constructor(message: string) {
    super("#N/A", message);
  }
}

/** The input is wrong. */
export function invalid(message: string): ChargeError {
  return new ChargeError("#VALUE!", message);
}

/** The sheet has no such price. */
export function unavailable(message: string): ChargeError {
  return new ChargeError("#N/A", message);
}

/** Returns a ChargeError instead of throwing it. Any other exception is a fault and passes. */
export function attempt<T>(compute: () => T): T | ChargeError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof ChargeError) return error;
    throw error;
  }
}
