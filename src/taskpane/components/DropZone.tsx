import { tokens } from "@fluentui/react-components";
import { useState, type DragEvent, type ReactNode } from "react";

interface DropZoneProps {
  readonly onFiles: (files: File[]) => void;
  readonly children: ReactNode;
}

/** A whole screen that files can be dropped on. */
export function DropZone({ onFiles, children }: DropZoneProps): ReactNode {
  const [isOver, setOver] = useState(false);
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer.types.includes("Files");
  return (
    <div
      style={{
        height: "100%",
        overflowY: "auto",
        outline: isOver ? `2px dashed ${tokens.colorBrandStroke1}` : undefined,
        outlineOffset: -4,
      }}
      onDragOver={(event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        if (!hasFiles(event)) return;
        event.preventDefault();
        setOver(false);
        if (event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
      }}
    >
      {children}
    </div>
  );
}
