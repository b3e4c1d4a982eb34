/**
 * Orders the jobs of all callers by fair queueing (Goyal, Vin and Cheng, "Start-time Fair Queueing"; here a job is due
 * at its finish). Each job is due when it would be done if its caller had the threads alone. So a short request goes
 * before the rest of a long one, and neither starves.
 */
import TinyQueue from "tinyqueue";

/**
 * A caller's first job is due at least so far ahead, so that short requests go in the order in which they came. No job
 * moves the clock further than this either, or a few long ones would push new callers to the back.
 */
const STEP = 1000;

interface Entry<T> {
  job: T;
  caller: object;
  size: number;
  start: number;
  due: number;
}

/** Only jobs of one `Kind` are taken together. */
export class FairQueue<Kind, T> {
  private readonly queues = new Map<Kind, TinyQueue<Entry<T>>>();
  /** When each caller's latest job is due. */
  private readonly lastDue = new WeakMap<object, number>();
  /**
   * The queue's virtual time. It keeps up with when each job was due to start, and also moves on by that job's share of the
   * work. Without that, a stream of new callers would stop it, and a longer job would wait for ever.
   */
  private clock = 0;
  /** This is the total size of the waiting jobs. */
  size = 0;
  length = 0;

  add(kind: Kind, job: T, size: number, caller: object): void {
    const lastDue = this.lastDue.get(caller);
    const start = Math.max(lastDue ?? 0, this.clock);
    const due = start + (lastDue === undefined ? Math.max(size, STEP) : size);
    this.lastDue.set(caller, due);
    const queue = this.queues.get(kind) ?? new TinyQueue<Entry<T>>([], (a, b) => a.due - b.due);
    this.queues.set(kind, queue);
    queue.push({ job, caller, size, start, due });
    this.size += size;
    this.length++;
  }

  /** Shows the job that is due first. */
  peek(): { kind: Kind; job: T } | undefined {
    let first: { kind: Kind; job: T } | undefined;
    let earliest = Infinity;
    for (const [kind, queue] of this.queues) {
      const entry = queue.peek();
      if (!entry || entry.due >= earliest) continue;
      first = { kind, job: entry.job };
      earliest = entry.due;
    }
    return first;
  }

  /**
   * Takes the first job of that kind, whatever its size, and as many more as fit in `limit`. While they are all of one
   * caller, so that no other has to wait for them, they need only fit in `oneCallerLimit`.
   */
  take(kind: Kind, limit: number, oneCallerLimit = limit): T[] {
    const queue = this.queues.get(kind);
    const jobs: T[] = [];
    const caller = queue?.peek()?.caller;
    let most = oneCallerLimit;
    let taken = 0;
    for (let entry; (entry = queue?.peek());) {
      if (entry.caller !== caller) most = limit;
      if (jobs.length > 0 && taken + entry.size > most) break;
      queue?.pop();
      jobs.push(entry.job);
      taken += entry.size;
      this.size -= entry.size;
      this.clock = Math.max(this.clock, entry.start) + Math.min(entry.size, STEP) / this.length;
      this.length--;
    }
    if (queue?.length === 0) this.queues.delete(kind);
    return jobs;
  }
}
