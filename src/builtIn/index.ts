import enm from "../../tariffs/enm-2017.json";
import freiberg from "../../tariffs/freiberg-2016.json";
import rhoenenergie from "../../tariffs/rhoenenergie-2015.json";
import saalfeld from "../../tariffs/saalfeld-2016.json";
import { requireSheet } from "../engine/sheet/parse";
import type { PriceSheet } from "../engine/sheet/schema";

/** The sheets that ship. Append only: an operator's first version is its default. */
export const builtInPriceSheets: readonly PriceSheet[] = Object.freeze(
  [rhoenenergie, freiberg, enm, saalfeld].map((data) => requireSheet(data)),
);
