// Questions for one worker, which keeps its formula from one to the next. Only the answer to the
// latest of each kind is ever shown.
import { batch, signal } from "@preact/signals";
import { messageOf } from "../../core/words";
import { TaskWorker } from "../../workers/client";

type Work<T> = (worker: TaskWorker, soFar: (answer: T) => void) => Promise<T>;

export class Question<T> {
  readonly answer = signal<T | undefined>(undefined);
  readonly failure = signal<string | undefined>(undefined);
  readonly isOpen = signal(false);
  /** It says what was last asked. */
  key: string | undefined;

  settle(isOpen: boolean, answer?: T, failure?: string): void {
    batch(() => {
      this.isOpen.value = isOpen;
      this.answer.value = answer;
      this.failure.value = failure;
    });
  }
}

export class QuestionQueue {
  private readonly worker = new TaskWorker();
  private readonly waiting = new Map<Question<unknown>, () => Promise<void>>();
  private current: Question<unknown> | undefined;

  /** Does nothing if `key` is that of the last time. `stale` is shown until the answer comes. */
  ask<T>(question: Question<T>, key: string, work: Work<T>, stale?: T): void {
    if (question.key === key) return;
    question.key = key;
    question.settle(true, stale);
    const tell = (isOpen: boolean, answer?: T, failure?: string): void =>
      void (question.key === key && question.settle(isOpen, answer, failure));
    this.waiting.set(question, () =>
      work(this.worker, (soFar) => tell(true, soFar)).then(
        (answer) => tell(false, answer),
        (error: unknown) => tell(false, undefined, messageOf(error)),
      ),
    );
    if (!this.current) this.next();
  }

  /** Ends all that is open. What has been heard so far stays. */
  stop(): void {
    const open = [...this.waiting.keys(), this.current];
    this.worker.stop();
    this.waiting.clear();
    this.current = undefined;
    for (const question of open) if (question) question.isOpen.value = false;
  }

  free(): void {
    this.stop();
    this.worker.free();
  }

  private next(): void {
    const [first] = this.waiting;
    this.current = first?.[0];
    if (!first) return;
    this.waiting.delete(first[0]);
    void first[1]().then(() => this.next());
  }
}

export function forget(...questions: Question<unknown>[]): void {
  for (const question of questions) {
    question.key = undefined;
    question.settle(false);
  }
}
