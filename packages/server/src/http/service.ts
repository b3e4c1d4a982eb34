/** What every group of routes works with. */
import type { Admission } from "./admission.js";
import type { Metrics } from "./metrics.js";
import type { ModelRegistry } from "./registry.js";
import type { Limits } from "./settings.js";

export interface Service {
  registry: ModelRegistry;
  admission: Admission;
  metrics: Metrics;
  limits: Limits;
}
