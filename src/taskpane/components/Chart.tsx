import { lazy, Suspense, type ReactNode } from "react";
import type { ChartProps } from "./LineChart";

const LineChart = lazy(() => import(/* webpackChunkName: "chart" */ "./LineChart"));

/** The chart library is loaded when the first chart is shown. */
export function Chart(props: ChartProps): ReactNode {
  return (
    <div
      role="img"
      aria-label={props.description}
      style={{ height: 210, flex: "none", fontSize: 11 }}
    >
      <Suspense>
        <LineChart {...props} />
      </Suspense>
    </div>
  );
}
