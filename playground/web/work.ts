// The user's work: every text and choice by its name, kept in the browser and carried by links.

import { fromBase64, through, toBase64 } from "./bytes";

type Values = Record<string, string>;

/** Stored work and links have this version in them, and must go on opening. */
const KEY = "mini-playground-1";
const LINK = "#1.";
const MOST_LINK_BYTES = 4_000_000;

function valuesOf(json: string | null): Values {
  const entries = Object.entries(JSON.parse(json ?? "{}") as object);
  return Object.fromEntries(entries.filter(([, value]) => typeof value === "string"));
}

function stored(key: string): Values {
  try {
    return valuesOf(localStorage.getItem(key));
  } catch {
    return {};
  }
}

export class Work {
  onFailure = (_message: string): void => {};

  private constructor(private key: string, private values: Values) {}

  /** Changes to a link's work are kept under that link, so that they replace no other work. */
  static async open(): Promise<[work: Work, trouble?: string]> {
    const own = new Work(KEY, stored(KEY));
    if (location.hash.length < 2) return [own];
    try {
      if (!location.hash.startsWith(LINK)) throw new Error("it is not from this version");
      const packed = fromBase64(location.hash.slice(LINK.length));
      const json = new TextDecoder().decode(await through(new DecompressionStream("deflate"), packed, MOST_LINK_BYTES));
      const key = KEY + location.hash;
      return [new Work(key, { ...valuesOf(json), ...stored(key) })];
    } catch {
      return [own, "This link cannot be read: it may be cut short, or from a later version. Here is your own work."];
    }
  }

  get isFromLink(): boolean {
    return this.key !== KEY;
  }

  get(name: string): string | undefined {
    return this.values[name];
  }

  /** What another window has stored under other names stays. */
  set(name: string, value: string): void {
    this.values[name] = value;
    try {
      localStorage.setItem(this.key, JSON.stringify({ ...stored(this.key), [name]: value }));
    } catch {
      this.onFailure("This browser does not keep your work. Copy a link before you close the page.");
    }
  }

  /** A value that holds until the user changes it. */
  suggest(name: string, value: string): void {
    this.values[name] ??= value;
  }

  discardChanges(): void {
    localStorage.removeItem(this.key);
  }

  async link(): Promise<string> {
    const packed = await through(new CompressionStream("deflate"), JSON.stringify(this.values));
    return location.href.split("#")[0] + LINK + toBase64(new Uint8Array(packed));
  }
}
