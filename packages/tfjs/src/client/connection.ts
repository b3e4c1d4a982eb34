/** A client's end of its channel to the device thread. It keeps its thread alive only while it waits for a reply. */
import type { MessagePort } from "node:worker_threads";
import { DeviceMemoryError } from "@hondo/inference";
import type { DeviceCalls, Failure, Reply, Request } from "../protocol.js";

const STOPPED =
  "the thread that runs TensorFlow.js has stopped, so the tfjs backend cannot go on. Start the program again.";

interface Waiting {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

function errorOf({ name, message, isOutOfMemory }: Failure): Error {
  if (isOutOfMemory) return new DeviceMemoryError(`the device is out of memory: ${message}`);
  return name === "RangeError" ? new RangeError(message) : new Error(message);
}

export class Connection {
  private readonly waiting = new Map<number, Waiting>();
  private lastNumber = 0;
  private isClosed = false;

  constructor(private readonly port: MessagePort) {
    port.on("message", (reply: Reply) => {
      const waiting = this.waiting.get(reply.call);
      this.waiting.delete(reply.call);
      if (this.waiting.size === 0) port.unref();
      if ("failure" in reply) waiting?.reject(errorOf(reply.failure));
      else waiting?.resolve(reply.result as never);
    });
    port.once("close", () => {
      this.isClosed = true;
      for (const { reject } of this.waiting.values()) reject(new Error(STOPPED));
      this.waiting.clear();
    });
    port.unref();
  }

  /** Calls, encodings and trainers all draw their numbers from here. */
  nextNumber(): number {
    return ++this.lastNumber;
  }

  call<Name extends keyof DeviceCalls>(
    name: Name,
    ...args: Parameters<DeviceCalls[Name]>
  ): Promise<Awaited<ReturnType<DeviceCalls[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw new Error(STOPPED);
      const call = this.nextNumber();
      this.port.postMessage({ call, name, args } satisfies Request<Name>);
      this.waiting.set(call, { resolve, reject });
      this.port.ref();
    });
  }

  /** Expects no reply. The device takes a client's requests in their order. */
  tell<Name extends keyof DeviceCalls>(name: Name, ...args: Parameters<DeviceCalls[Name]>): void {
    this.port.postMessage({ name, args } satisfies Request<Name>);
  }
}
