/** The script of the thread that runs TensorFlow.js. Each message to it is the port of a new client. */
import { parentPort, type MessagePort } from "node:worker_threads";
import { openDevice } from "./device/open-device.js";
import type { Notice } from "./protocol.js";

function notify(notice: Notice): void {
  parentPort?.postMessage(notice);
}

async function serve(parent: MessagePort): Promise<void> {
  const device = await openDevice((warning) => {
    notify({ warning });
  });
  if (device) {
    parent.on("message", (port: MessagePort) => {
      device.addClient(port);
    });
  }
  notify({ started: device !== undefined });
}

if (parentPort) void serve(parentPort);
