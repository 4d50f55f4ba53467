/** A study as far as it has got. */
export interface StudyView {
  readonly done: number;
  readonly total: number;
  /** The report's table and figures so far, as an escaped fragment with no script. `REPORT_STYLE` styles it. */
  readonly html: string;
}

/** What a dashboard adds to a study. */
export interface StudyWatcher {
  /** Called at the start and after each run. `view` is costly, so the watcher calls it only when it is due. */
  show(view: () => StudyView): void;
  /** Serves the final view until Ctrl-C. */
  linger(): Promise<void>;
  close(): Promise<void>;
}

const UNWATCHED: StudyWatcher = {
  show: () => undefined,
  linger: () => Promise.resolve(),
  close: () => Promise.resolve(),
};

export const openStudyWatcher: (
  flags: { watch?: boolean; port?: unknown },
  interrupt: AbortSignal,
) => Promise<StudyWatcher> = () => Promise.resolve(UNWATCHED);
