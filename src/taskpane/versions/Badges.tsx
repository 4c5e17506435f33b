import { Badge, type BadgeProps } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { countOf } from "../../engine/german";
import type { Origin } from "../../workbook/store/directory";
import type { Version } from "../../workbook/store/state";

const ORIGINS: Readonly<Record<Origin["kind"], string>> = {
  builtIn: "mitgeliefert",
  company: "vom Unternehmen",
  file: "aus Datei",
  import: "importiert",
  copy: "Kopie",
  recovered: "wiederhergestellt",
};

export function describeOrigin({ kind, detail }: Origin): string {
  return detail ? `${ORIGINS[kind]}: ${detail}` : ORIGINS[kind];
}

export function Badges({
  version: { sheet, findings = [], loaded, isDefault },
}: {
  version: Version;
}): ReactNode {
  const badges: (false | undefined | [string, BadgeProps["color"]])[] = [
    isDefault && ["Standard", "brand"],
    !loaded && ["nicht geladen", "important"],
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
