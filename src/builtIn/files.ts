// Written by the build from the files in tariffs/.
import sheet0 from "../../tariffs/energienetze-bayern-2026.json";
import sheet1 from "../../tariffs/enm-2017.json";
import sheet2 from "../../tariffs/enm-2027.json";
import sheet3 from "../../tariffs/freiberg-2016.json";
import sheet4 from "../../tariffs/rhoenenergie-2015.json";
import sheet5 from "../../tariffs/saalfeld-2016.json";
import sheet6 from "../../tariffs/wolfenbuettel-2027.json";

// prettier-ignore
export const TARIFF_FILES: readonly unknown[] = [sheet0, sheet1, sheet2, sheet3, sheet4, sheet5, sheet6];
