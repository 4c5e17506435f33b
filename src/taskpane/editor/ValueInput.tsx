import { Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import type { Codec } from "./codecs";

interface ValueInputProps {
  readonly value: unknown;
  readonly codec: Codec;
  readonly onChange: (value: unknown) => void;
  /** Needed outside a Field. */
  readonly label?: string;
  readonly isFaulty?: boolean;
  readonly placeholder?: string;
  readonly width?: number;
}

/** Shows what was typed for as long as the value is the one that it was read as. */
export function ValueInput({
  value,
  codec,
  onChange,
  label,
  isFaulty,
  placeholder,
  width,
}: ValueInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isCurrent =
    typed !== undefined && JSON.stringify(codec.read(typed) ?? "") === JSON.stringify(value ?? "");
  return (
    <Input
      size={width ? "small" : "medium"}
      aria-label={label}
      aria-invalid={isFaulty}
      placeholder={placeholder}
      value={isCurrent ? typed : codec.show(value)}
      style={{ width, minWidth: width, padding: width && 0 }}
      input={{
        style: {
          width: "100%",
          padding: width && "0 3px",
          textAlign: codec.isNumber ? "right" : undefined,
        },
      }}
      onChange={(_, data) => {
        setTyped(data.value);
        onChange(codec.read(data.value));
      }}
    />
  );
}
