import { useState } from "react";
import type { Session } from "../functions/session";
import { usePane } from "./pane";

/** A value that outlives the page which set it, for that page's next visit or for another page. */
export type Slot<T> = WeakMap<Session, T>;

/** Like `useState`. Another page sees a change when it is mounted next. */
export function useSlot<T>(slot: Slot<T>): [T | undefined, (value: T) => void] {
  const { session } = usePane();
  const [value, setValue] = useState(slot.get(session));
  return [
    value,
    (next) => {
      slot.set(session, next);
      setValue(next);
    },
  ];
}
