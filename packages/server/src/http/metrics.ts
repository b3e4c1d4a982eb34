/** Prometheus metrics. No label comes from a request's content. */
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Admission } from "./admission.js";

export class Metrics {
  readonly registry = new Registry();
  readonly seconds = new Histogram({
    name: "hondo_request_duration_seconds",
    help: "Time to answer a request.",
    labelNames: ["route", "status"],
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30],
    registers: [this.registry],
  });
  readonly characters = new Counter({
    name: "hondo_characters_total",
    help: "Characters of text parsed.",
    registers: [this.registry],
  });
  readonly dropped = new Counter({
    name: "hondo_requests_dropped_total",
    help: "Requests whose connection closed before their answer's end.",
    registers: [this.registry],
  });

  constructor(admission: Admission) {
    collectDefaultMetrics({ register: this.registry });
    const places: Gauge = new Gauge({
      name: "hondo_queue_places",
      help: "Places in the queue that are taken.",
      registers: [this.registry],
      collect: () => {
        places.set(admission.places);
      },
    });
  }
}
