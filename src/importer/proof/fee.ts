import type { FeeClaim } from "../meaning/fees/claim";
import type { Mention } from "../meaning/fees/mentions";

export type Fee = FeeClaim & { readonly mention: Mention };
