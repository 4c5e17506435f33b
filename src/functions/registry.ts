import { RECHNUNGSPRUEFUNG } from "./definitions/invoices";
import { listFunctions } from "./list";

export const FUNCTIONS = listFunctions(RECHNUNGSPRUEFUNG);

export type FunctionName = keyof typeof FUNCTIONS;
