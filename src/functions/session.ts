import { ChargeError, invalid, unavailable } from "../engine/errors";
import type { WorkbookHost } from "../workbook/host";
import { inSlices } from "../workbook/pause";
import type { Addition } from "../workbook/store/directory";
import { reasonOf } from "../workbook/store/envelope";
import { Store } from "../workbook/store/store";
import type { DeferredFunction, FunctionContext, FunctionDefinition, Result } from "./definition";
import { ErrorLog } from "./errorLog";

export const OPEN_TIMEOUT_MS = 30_000;

/** office.js holds a result back for up to two seconds before it hands it to Excel. */
const DELIVERY_MS = 2_200;

/** What the functions and the pane share while a workbook is open. */
export class Session {
  readonly store: Store;
  readonly errors = new ErrorLog();
  private date1904: FunctionContext["date1904"] = "unknown";
  private current?: FunctionContext;
  private opening?: Promise<FunctionContext>;
  /** A formula was answered without the sheets, so it must be asked again once they are there. */
  private owesRecalculation = false;
  private runningCalls = 0;
  private lastAnswerAt = -Infinity;

  constructor(
    readonly host: WorkbookHost,
    provided: () => Promise<readonly Addition[]>,
    private readonly hostReady: Promise<unknown> = Promise.resolve(),
  ) {
    this.store = new Store(host, provided);
    this.store.subscribe(() => {
      const { state } = this.store;
      this.current = state && { catalog: state.catalog, date1904: this.date1904 };
      this.errors.clear();
    });
  }

  /** Undefined while the workbook has not been read. */
  get context(): FunctionContext | undefined {
    return this.current;
  }

  /** A call is running, or its result may not have reached its cell, which shows an old value. */
  get isAnswering(): boolean {
    return this.runningCalls > 0 || performance.now() - this.lastAnswerAt < DELIVERY_MS;
  }

  /** Waits for the workbook's sheets. Rejects with a ChargeError; the next call tries again. */
  open(): Promise<FunctionContext> {
    if (this.current) return Promise.resolve(this.current);
    this.opening ??= new Promise<FunctionContext>((resolve, reject) => {
      const giveUp = (reason: string): void => {
        this.owesRecalculation = true;
        reject(
          unavailable(`${reason}. Öffnen Sie den Aufgabenbereich und wählen Sie „Neu berechnen“.`),
        );
      };
      const timer = setTimeout(
        giveUp,
        OPEN_TIMEOUT_MS,
        "Die Preisblätter der Arbeitsmappe sind noch nicht gelesen",
      );
      this.read()
        .then(resolve, (error: unknown) => giveUp(reasonOf(error)))
        .finally(() => clearTimeout(timer));
    }).finally(() => (this.opening = undefined));
    return this.opening;
  }

  /** A function's result or its error, which is also logged. Never rejects. */
  async answer(
    definition: FunctionDefinition | DeferredFunction,
    args: readonly unknown[],
  ): Promise<Result | ChargeError> {
    let result: Result | ChargeError;
    this.runningCalls++;
    try {
      const loaded = "load" in definition ? await definition.load() : definition;
      const outcome = loaded.run(this.current ?? (await this.open()), args);
      result = typeof outcome === "object" ? await inSlices(outcome) : outcome;
    } catch (error) {
      result =
        error instanceof ChargeError ? error : invalid(`Interner Fehler: ${reasonOf(error)}.`);
    }
    this.runningCalls--;
    this.lastAnswerAt = performance.now();
    this.errors.note(definition.name, result);
    return result;
  }

  /** Reads the workbook afresh, its date system too, and recalculates it. */
  async reload(): Promise<void> {
    await this.readDateSystem();
    await this.store.reload();
  }

  private async readDateSystem(): Promise<void> {
    this.date1904 = await this.host.uses1904Dates().catch(() => "unknown" as const);
  }

  private async read(): Promise<FunctionContext> {
    await this.hostReady;
    await this.readDateSystem();
    const { catalog } = await this.store.open();
    if (this.owesRecalculation) {
      this.owesRecalculation = false;
      this.host.recalculate().catch(() => (this.owesRecalculation = true));
    }
    return this.current ?? { catalog, date1904: this.date1904 };
  }
}
