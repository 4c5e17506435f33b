import { tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import {
  CartesianGrid,
  Legend,
  Line,
  LineChart as Plot,
  ReferenceDot,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";

export interface ChartProps {
  readonly description: string;
  readonly series: readonly string[];
  /** A value for each series; undefined leaves a gap. */
  readonly points: readonly { readonly x: number; readonly y: readonly (number | undefined)[] }[];
  readonly isLog?: boolean;
  readonly formatX?: (x: number) => string;
  readonly ticks?: readonly number[];
  /** Vertical lines. */
  readonly marks?: readonly number[];
  readonly dot?: { readonly x: number; readonly y: number };
}

const COLORS = [tokens.colorBrandForeground1, tokens.colorPaletteDarkOrangeForeground1];
const AXIS = { stroke: tokens.colorNeutralForeground3, tickLine: false };

function short(value: number): string {
  const [factor, word] = value >= 1e9 ? [1e9, " Mrd."] : value >= 1e6 ? [1e6, " Mio."] : [1, ""];
  return (value / factor).toLocaleString("de-DE", { maximumFractionDigits: 4 }) + word;
}

function powersOfTen(points: ChartProps["points"]): number[] {
  const [least, most] = [points[0]?.x ?? 1, points.at(-1)?.x ?? 1];
  return Array.from({ length: 16 }, (_, power) => 10 ** power).filter(
    (tick) => tick >= least && tick <= most,
  );
}

export default function LineChart({
  series,
  points,
  isLog,
  formatX = short,
  ticks,
  marks = [],
  dot,
}: ChartProps): ReactNode {
  return (
    <ResponsiveContainer initialDimension={{ width: 290, height: 210 }}>
      <Plot
        data={points}
        margin={{ top: 8, right: 14, bottom: 0, left: 0 }}
        accessibilityLayer={false}
      >
        <CartesianGrid vertical={false} stroke={tokens.colorNeutralStroke3} />
        <XAxis
          {...AXIS}
          dataKey="x"
          type="number"
          scale={isLog ? "log" : "linear"}
          domain={["dataMin", "dataMax"]}
          ticks={ticks ? [...ticks] : isLog ? powersOfTen(points) : undefined}
          tickFormatter={formatX}
        />
        <YAxis {...AXIS} width={42} tickFormatter={short} />
        {marks.map((x) => (
          <ReferenceLine key={x} x={x} stroke={tokens.colorNeutralStroke1} strokeDasharray="3 3" />
        ))}
        <Tooltip
          formatter={(value) => short(Number(value))}
          labelFormatter={(x) => formatX(Number(x))}
          contentStyle={{
            background: tokens.colorNeutralBackground1,
            borderColor: tokens.colorNeutralStroke1,
          }}
        />
        <Legend iconType="plainline" />
        {series.map((name, index) => (
          <Line
            key={name}
            name={name}
            dataKey={({ y }: (typeof points)[number]) => y[index]}
            stroke={COLORS[index]}
            strokeDasharray={index > 0 ? "6 3" : undefined}
            strokeWidth={points.length > 200 ? 1 : 2}
            dot={false}
            isAnimationActive={false}
          />
        ))}
        {dot && <ReferenceDot {...dot} r={4} fill={COLORS[1]} stroke="none" />}
      </Plot>
    </ResponsiveContainer>
  );
}
