import {
  FormulaDataModel,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
import german from "@univerjs/preset-sheets-core/locales/de-DE";
import {
  CellValueType,
  createUniver,
  InterceptorEffectEnum,
  LocaleType,
  type FUniver,
  type Univer,
} from "@univerjs/presets";
import "@univerjs/preset-sheets-core/lib/index.css";
import { ChargeError } from "../engine/errors";
import { signatureOf } from "../functions/metadata";
import { FUNCTIONS } from "../functions/registry";
import type { Session } from "../functions/session";
import { toEnglishSyntax } from "./formulaSyntax";
import { readGermanEntries } from "./germanEntry";

const WITH_COMMA = new Intl.NumberFormat("de-DE", { useGrouping: false, maximumFractionDigits: 8 });

/** The grid localises only numbers that have a format. This gives the others a decimal comma. */
function showDecimalCommas(univer: Univer): void {
  univer
    .__getInjector()
    .get(SheetInterceptorService)
    .intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
      effect: InterceptorEffectEnum.Value,
      // Just after the interceptor that shows what has spilled.
      priority: 99,
      handler(cell, { rawData, workbook }, next) {
        const hasFraction = typeof cell?.v === "number" && !Number.isInteger(cell.v);
        return next(
          hasFraction && !workbook.getStyles().getStyleByCell(rawData)?.n
            ? {
                ...cell,
                t: CellValueType.NUMBER,
                v: WITH_COMMA.format(Number(cell.v)),
              }
            : cell,
        );
      },
    });
}

export interface Grid {
  readonly api: FUniver;
  /** The grid keeps what has spilled apart from its cells. */
  spills(): ReturnType<FormulaDataModel["getArrayFormulaCellData"]>;
  /** The blocks that formulas have spilled into, by their first cell. */
  spillRanges(): ReturnType<FormulaDataModel["getArrayFormulaRange"]>;
}

export function createGrid(container: string): Grid {
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.DE_DE,
    locales: { [LocaleType.DE_DE]: german },
    presets: [UniverSheetsCorePreset({ container })],
  });
  univerAPI.addEvent(univerAPI.Event.WorkbookCreated, () => showDecimalCommas(univer));
  readGermanEntries(univer, univerAPI);
  univerAPI.addEvent(univerAPI.Event.SheetEditEnded, ({ worksheet, row, column }) => {
    const cell = worksheet.getRange(row, column);
    const typed = cell.getFormula();
    if (toEnglishSyntax(typed) !== typed) cell.setFormula(toEnglishSyntax(typed));
  });
  return {
    api: univerAPI,
    spills: () => univer.__getInjector().get(FormulaDataModel).getArrayFormulaCellData(),
    spillRanges: () => univer.__getInjector().get(FormulaDataModel).getArrayFormulaRange(),
  };
}

/** The grid passes errors as plain strings, in both directions. */
const ERROR_TEXT = /^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?|NULL!|SPILL!|CALC!)$/;

function fromGrid(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(fromGrid);
  return typeof value === "string" && ERROR_TEXT.test(value) ? { code: value } : value;
}

/** The grid reads a result such as "11.02.2017" as an American date, unless it stands in quotes. */
function toGrid(cell: number | string | ChargeError): number | string {
  if (cell instanceof ChargeError) return cell.code;
  return typeof cell === "string" ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function registerFunctions(grid: FUniver, session: Session): void {
  for (const definition of Object.values(FUNCTIONS)) {
    grid.getFormula().registerAsyncFunction(
      definition.name,
      async (...args) => {
        const result = await session.answer(definition, args.map(fromGrid));
        return Array.isArray(result) ? result.map((row) => row.map(toGrid)) : toGrid(result);
      },
      `${definition.help} ${signatureOf(definition).replaceAll(";", ",")}`,
    );
  }
}
