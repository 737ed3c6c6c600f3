// Keeps the Graphviz worker fed, one graph at a time, and remembers its answers.

/** A new worker takes about this long to start, so an unwanted layout may run on for as long. */
const GRACE_MILLISECONDS = 200;
const MOST_MILLISECONDS = 15_000;
const MOST_REMEMBERED = 200;

interface Job {
  dot: string;
  /** Takes the geometry, or "" if there is none. Absent once nobody waits for it. */
  done?: (json: string) => void;
}

export class Layouts {
  readonly #url: string | URL;
  readonly #answers = new Map<string, string>();
  #waiting: Job[] = [];
  #running?: Job;
  #worker?: Worker;
  #ready = false;
  #deadline?: ReturnType<typeof setTimeout>;

  constructor(url: string | URL) {
    this.#url = url;
    this.#start();
  }

  known(dot: string): string | undefined {
    return this.#answers.get(dot);
  }

  /** Calls `done` later, unless the function that this returns is called first. */
  ask(dot: string, done: (json: string) => void): () => void {
    const job: Job = { dot, done };
    this.#waiting.push(job);
    queueMicrotask(() => this.#advance());
    return () => {
      job.done = undefined;
      if (job === this.#running) this.#killAfter(GRACE_MILLISECONDS);
    };
  }

  #start(): void {
    const worker = new Worker(this.#url, { type: "module" });
    worker.onmessage = (event: MessageEvent<string>): void => {
      this.#ready = true;
      this.#finish(event.data);
    };
    worker.onerror = (): void => {
      this.#stop();
      for (const job of this.#waiting.splice(0)) job.done?.("");
      this.#finish("");
    };
    this.#worker = worker;
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#ready = false;
  }

  #killAfter(milliseconds: number): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.#finish(""), milliseconds);
  }

  #finish(json: string): void {
    const job = this.#running;
    clearTimeout(this.#deadline);
    this.#running = undefined;
    // After a failure Graphviz's memory is not to be trusted.
    if (job !== undefined && json === "") this.#stop();
    if (job !== undefined && json !== "") this.#remember(job.dot, json);
    job?.done?.(json);
    this.#advance();
  }

  #remember(dot: string, json: string): void {
    const [oldest] = this.#answers.keys();
    if (oldest !== undefined && this.#answers.size >= MOST_REMEMBERED) this.#answers.delete(oldest);
    this.#answers.set(dot, json);
  }

  #advance(): void {
    const jobs = this.#waiting.filter((job) => job.done !== undefined);
    this.#waiting = jobs.filter((job) => !this.#answers.has(job.dot));
    for (const job of jobs) {
      const json = this.known(job.dot);
      if (json !== undefined) job.done?.(json);
    }
    if (this.#running !== undefined || this.#waiting.length === 0) return;
    if (this.#worker === undefined) this.#start();
    if (!this.#ready) return;
    this.#running = this.#waiting.shift();
    this.#worker?.postMessage(this.#running?.dot);
    this.#killAfter(MOST_MILLISECONDS);
  }
}
