// Hands requests to workers, and ends a worker that takes too long or is no longer wanted.

import { fromBase64, through } from "./bytes";
import type { Answer, Fields, FromWorker, Problem, Results } from "./protocol";

const MOST_SECONDS = 10;
/** Work shorter than this gets no Stop button, and is waited for rather than ended. */
const PATIENCE = 200;

const module = through(new DecompressionStream("gzip"), fromBase64(byId("module").textContent));
const address = URL.createObjectURL(new Blob([JSON.parse(byId("worker-code").textContent)]));
const slowLanes = new Set<Lane>();

export function problem(code: string, message: string): Problem {
  return { severity: "error", code, message, file: null, line: null, column: null, span: null, help: null, notes: [], suggestions: [] };
}

export function stopAll(): void {
  for (const lane of slowLanes) lane.end("stopped", "stopped by you");
}

/** One worker, for requests of which only the latest matters. */
export class Lane {
  private worker?: Worker;
  private running: Promise<unknown> = Promise.resolve();
  private finish?: (answer: Answer<never>) => void;
  private latest = 0;

  /** The answer is undefined if a later request has replaced this one. */
  async ask<Command extends keyof Results>(command: Command, fields: Fields, onOutput?: (text: string) => void): Promise<Answer<Results[Command]> | undefined> {
    const number = ++this.latest;
    if (slowLanes.has(this)) this.end("stopped", "replaced");
    const [bytes] = await Promise.all([module, this.running]);
    if (number !== this.latest) return undefined;
    const answer = this.send<Results[Command]>(bytes, { command, ...fields }, (text) => number === this.latest && onOutput?.(text));
    this.running = answer;
    await answer;
    return number === this.latest ? answer : undefined;
  }

  /** Drops the present request. */
  cancel(): void {
    this.latest++;
    if (slowLanes.has(this)) this.end("stopped", "replaced");
  }

  end(code: string, message: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish?.({ value: null, problems: [problem(code, message)] });
  }

  private async send<Value>(bytes: ArrayBuffer, request: Fields, onOutput: (text: string) => void): Promise<Answer<Value>> {
    if (!this.worker) {
      this.worker = new Worker(address);
      this.worker.postMessage(bytes);
    }
    const number = this.latest;
    const listening = new AbortController();
    const timers = [
      setTimeout(() => (number === this.latest ? this.markSlow(true) : this.end("stopped", "replaced")), PATIENCE),
      setTimeout(() => this.end("timeout", `stopped after the page's limit of ${MOST_SECONDS} seconds; the \`mini\` command has none`), MOST_SECONDS * 1000),
    ];
    const answer = new Promise<Answer<Value>>((resolve) => (this.finish = resolve));
    this.worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      if ("output" in data) onOutput(data.output);
      else if ("answer" in data) this.finish?.(JSON.parse(data.answer));
      else this.end("crash", `this needs more stack or memory than the browser gives, or mini has a fault (${data.crash})`);
    }, listening);
    this.worker.addEventListener("error", () => this.end("crash", "the browser could not start a worker"), listening);
    this.worker.postMessage(request);
    await answer;
    listening.abort();
    timers.forEach(clearTimeout);
    this.markSlow(false);
    return answer;
  }

  private markSlow(isSlow: boolean): void {
    if (isSlow) slowLanes.add(this);
    else slowLanes.delete(this);
    byId("stop").hidden = slowLanes.size === 0;
  }
}
