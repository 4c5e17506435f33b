import type { Site } from "../bill/types";
import type { Period } from "../calendar";

/** What a site takes in one calendar year. */
export interface SiteYear {
  readonly op: string;
  /** The days of that year on which it is in use. */
  readonly period: Period;
  readonly site: Site;
  /** For a site with a Sonderentgelt: the days for which earlier rows carry that. */
  readonly carriedAbove?: readonly Period[];
}
