import { createRoot } from "react-dom/client";
import type { Session } from "../functions/session";
import { Shell } from "./Shell";

export function mountPane(session: Session): void {
  const container = document.getElementById("pane");
  if (container) createRoot(container).render(<Shell session={session} />);
}
