/** The C ABI's error statuses, from -1 down, without their `SKF_ERROR_`. */
const statusCodes = [
  "ARGUMENT",
  "UNSUPPORTED",
  "LIMIT",
  "MEMORY",
  "READ",
  "STALE",
  "BUSY",
  "INTERNAL",
  "SYNTAX",
  "TOO_COSTLY",
] as const;

/** `LOAD` means that the WebAssembly file could not be fetched or run. */
export type ErrorCode = (typeof statusCodes)[number] | "LOAD";

/** Whatever threw it is still usable. */
export class SkipfindError extends Error {
  override readonly name = "SkipfindError";
  /** Where the part of the needle or replacement that is at fault starts, if one is. */
  readonly from?: number;
  readonly to?: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: { from?: number; to?: number; cause?: unknown } = {},
  ) {
    super(message, "cause" in details ? { cause: details.cause } : {});
    this.from = details.from;
    this.to = details.to;
  }
}

/** @internal */
export function codeOf(status: number): ErrorCode {
  return statusCodes[-1 - status] ?? "INTERNAL";
}

/** @internal */
export function requireArgument(condition: boolean, message: string): asserts condition {
  if (!condition) throw new SkipfindError("ARGUMENT", message);
}
