// Runs the WebAssembly module. The first message is its bytes, and each later one a request.

import { answer, decode, initSync } from "../dist/bindings/mini_playground.js";
import type { Fields, FromWorker } from "./protocol";

const WRITES_SENT_ALONE = 1000;
const BATCH_LENGTH = 2000;

const send = (message: FromWorker): void => postMessage(message);
let writes = 0;
let unsent = "";

function showOutput(text: string): void {
  unsent += text;
  if (writes++ < WRITES_SENT_ALONE ? unsent : unsent.length > BATCH_LENGTH) {
    send({ output: unsent });
    unsent = "";
  }
}
Object.assign(globalThis, { show_output: showOutput });

const wellFormed = (_: string, value: unknown): unknown => (typeof value === "string" ? value.toWellFormed() : value);

addEventListener("message", ({ data }: MessageEvent<ArrayBuffer | Fields>) => {
  [writes, unsent] = [0, ""];
  try {
    if (data instanceof ArrayBuffer) initSync({ module: data });
    else if (data.bytes instanceof Uint8Array) send({ answer: decode(String(data.name), data.bytes) });
    else send({ answer: answer(JSON.stringify(data, wellFormed)) });
  } catch (error) {
    send({ crash: String(error) });
  }
});
