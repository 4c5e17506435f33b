import type { CopyPurpose } from "../../engine/sheet/copy";

/** The screens that show one version. */
export type VersionView = "version" | "compare" | CopyPurpose;
