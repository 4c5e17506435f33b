import { useEffect, useState } from "react";

/** When a dialog closes, gives the focus back to what had it before. */
export function useFocusReturn(): void {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => (opener instanceof HTMLElement ? opener.focus() : undefined), [opener]);
}
