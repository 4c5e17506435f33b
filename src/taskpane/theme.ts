import {
  createDarkTheme,
  createLightTheme,
  type BrandVariants,
  type Theme,
} from "@fluentui/react-components";
import { useSyncExternalStore } from "react";
import type { WorkbookHost } from "../workbook/host";

// prettier-ignore
const GREEN: BrandVariants = {
  10: "#03160c", 20: "#052912", 30: "#07381b", 40: "#094624", 50: "#0a5229", 60: "#0c5f32",
  70: "#0f703b", 80: "#107c41", 90: "#218d51", 100: "#4db477", 110: "#60bd82", 120: "#80cb9b",
  130: "#a0d8b4", 140: "#b7e2c6", 150: "#caead8", 160: "#e7f5ed",
};

const LIGHT = createLightTheme(GREEN);
const DARK = createDarkTheme(GREEN);
const darkSystem = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");

function subscribe(listener: () => void): () => void {
  const query = darkSystem();
  query.addEventListener("change", listener);
  // Office has no event for its theme in Excel; a change shows when the pane next gets the focus.
  addEventListener("focus", listener);
  return () => {
    query.removeEventListener("change", listener);
    removeEventListener("focus", listener);
  };
}

/** Follows Office, or else the system. */
export function useTheme(host: WorkbookHost): { theme: Theme; isDark: boolean } {
  const isDark = useSyncExternalStore(subscribe, () => host.isDarkTheme() ?? darkSystem().matches);
  return { theme: isDark ? DARK : LIGHT, isDark };
}
