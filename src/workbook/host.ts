import type {
  Area,
  CellContent,
  CellValue,
  Position,
  SheetPlan,
} from "../formats/spreadsheet/plan";

export interface XmlPart {
  readonly id: string;
  readonly xml: string;
}

/** The workbook's custom XML parts. */
export interface PartStorage {
  /** The ids of the parts whose root element is in the namespace. */
  listParts(namespace: string): Promise<string[]>;

  readParts(ids: readonly string[]): Promise<XmlPart[]>;
  /** Gives the new part's id. */
  addPart(xml: string): Promise<string>;
  deletePart(id: string): Promise<void>;
  /** A mark kept apart from the parts, so that their loss is noticed. */
  isMarked(): Promise<boolean>;
  /** Sets the mark, and makes the add-in start whenever this workbook opens. */
  mark(): Promise<void>;
}

/** What the add-in needs from a spreadsheet. Excel and the playground's grid each provide it. */
export interface WorkbookHost extends PartStorage {
  readonly kind: "excel" | "playground";
  /** Undefined where the host has no theme of its own. */
  isDarkTheme(): boolean | undefined;
  uses1904Dates(): Promise<boolean>;
  /** Recalculates every sheet of this workbook. */
  recalculate(): Promise<void>;

  activeCell(): Promise<Position>;
  /** The selected cells, cut to the part of the sheet that is in use; at least one cell. */
  selection(): Promise<Area>;
  /** The block of filled cells around a cell. */
  surroundingArea(position: Position): Promise<Area>;
  select(area: Area): Promise<void>;
  readCells(area: Area): Promise<CellValue[][]>;
  /** Whether no cell holds a value or a formula. */
  isEmpty(area: Area): Promise<boolean>;
  /** Overwrites: ask the user first where `isEmpty` is false. */
  writeCells(position: Position, cells: readonly (readonly CellContent[])[]): Promise<void>;

  /** Adds and shows a sheet, numbering its name if that is taken. Gives the name used. */
  addSheet(plan: SheetPlan): Promise<string>;
  deleteSheet(name: string): Promise<void>;
  /** Copies the active sheet with its formats, formulas replaced by values. Gives the new name. */
  copyActiveSheetAsValues(): Promise<string>;
}
