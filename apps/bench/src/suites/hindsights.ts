import { BroadcastChannel } from 'node:worker_threads';

const MOST_REMEMBERED = 256;

/** Suites that differ only in feedback have one comparator, so the latest are remembered. It changes no number. */
export class Hindsights {
  readonly #known = new Map<string, number[]>();
  readonly #channel: BroadcastChannel | undefined;

  /** Those of one process that name the same channel, on whatever thread, hear what each other finds. */
  constructor(channel?: string) {
    if (channel === undefined) return;
    this.#channel = new BroadcastChannel(channel).unref();
    this.#channel.onmessage = ({ data }) => this.#remember(...(data as [string, number[]]));
  }

  /** The key must stand for all that `find` depends on. */
  async get(key: string, find: () => Promise<number[]>): Promise<number[]> {
    const known = this.#known.get(key);
    if (known) return known;
    const found = await find();
    this.#remember(key, found);
    this.#channel?.postMessage([key, found]);
    return found;
  }

  #remember(key: string, hindsight: number[]): void {
    this.#known.set(key, hindsight);
    const [oldest] = this.#known.keys();
    if (this.#known.size > MOST_REMEMBERED) this.#known.delete(oldest);
  }
}
