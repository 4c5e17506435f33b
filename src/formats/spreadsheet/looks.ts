import type { BlockStyle } from "./plan";

export interface Look {
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

/** How the sheets that we write look, in Excel and in the playground alike. */
export const LOOKS: Readonly<Record<NonNullable<BlockStyle["look"]>, Look>> = {
  title: { bold: true, size: 14 },
  header: { bold: true, color: "#FFFFFF", fill: "#0C5F32" },
  input: { fill: "#FFF8DC" },
  total: { bold: true, fill: "#E7F2EA" },
  note: { color: "#616161" },
};
