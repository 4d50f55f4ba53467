import { Allowance } from './allowance.js';
import { EVENTS_VERSION, type Reader, type StudyInfo } from './events.js';

/** Of the main thread's time. The runs have threads of their own. */
const SHARE_FOR_REPORTS = 0.15;

/** A study's report so far. It is made only for a viewer, and only as often as its cost allows. */
export class StudyBoard {
  private readonly allowance = new Allowance(SHARE_FOR_REPORTS, () => performance.now());
  private unmade: (() => StudyInfo) | undefined;
  private made: StudyInfo | undefined;
  private ended = false;

  show(make: () => StudyInfo): void {
    this.unmade = make;
  }

  /** With no runs left to slow, the report is made as soon as it is asked for. */
  end(): void {
    this.ended = true;
  }

  reader(): Reader {
    const board = {
      version: EVENTS_VERSION,
      title: 'Study',
      runs: [],
      paced: false,
      paused: false,
      speed: 'full',
    } as const;
    let greeted = false;
    let sent: StudyInfo | undefined;
    return () => {
      const [greeting, study] = [greeted ? [] : [['board', board] as const], this.current()];
      greeted = true;
      if (!study || study === sent) return greeting;
      sent = study;
      return [...greeting, ['study', study]];
    };
  }

  private current(): StudyInfo | undefined {
    const make = this.unmade;
    if (make && (this.ended || this.allowance.isDue())) {
      this.unmade = undefined;
      this.made = this.allowance.spend(make);
    }
    return this.made;
  }
}
