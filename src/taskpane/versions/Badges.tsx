import { Badge, type BadgeProps } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { countOf } from "../../engine/german";
import type { Origin } from "../../workbook/store/directory";
import type { Version } from "../../workbook/store/state";

const ORIGINS: Readonly<Record<Origin["kind"], (detail: string) => string>> = {
  builtIn: () => "Mitgeliefert",
  company: () => "Vom Unternehmen bereitgestellt",
  file: (name) => `Geladen aus „${name}“`,
  import: (name) => `Eingelesen aus „${name}“`,
  copy: (id) => `Eigene Kopie von ${id}`,
  correction: (id) => `Korrektur von ${id}`,
  recovered: () => "Wiederhergestellt",
};

export function describeOrigin({ kind, detail = "unbekannt" }: Origin): string {
  return ORIGINS[kind](detail);
}

export function Badges({
  version: { sheet, findings = [], loaded, isDefault },
}: {
  version: Version;
}): ReactNode {
  const badges: (false | undefined | [string, BadgeProps["color"]])[] = [
    isDefault && ["Standard", "brand"],
    !loaded && ["nicht aktiv", "important"],
    sheet &&
      (sheet.scenario
        ? ["Szenario", "warning"]
        : [sheet.status, sheet.status === "vorläufig" ? "warning" : "informative"]),
    !sheet
      ? ["nicht lesbar", "danger"]
      : findings.length > 0
        ? [countOf(findings.length, "Warnung", "Warnungen"), "warning"]
        : ["geprüft", "informative"],
  ];
  return (
    <span style={{ display: "flex", gap: 4, whiteSpace: "nowrap" }}>
      {badges.flatMap((badge) =>
        badge ? (
          <Badge
            key={badge[0]}
            color={badge[1]}
            shape="rounded"
            size="small"
            style={{ flex: "none", padding: "0 4px" }}
          >
            {badge[0]}
          </Badge>
        ) : (
          []
        ),
      )}
    </span>
  );
}
