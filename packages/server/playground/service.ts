/** What parses for the playground: the server, or a worker of the page's own. All else happens in the page. */
import type { Document, LoadOptions } from "@hondo/pipeline";

export interface Model {
  name: string;
  language: string;
  layers: string[];
  parsers: Record<"dep" | "hpsg", string[]>;
}

export interface Request extends Pick<LoadOptions, "parsers"> {
  text: string;
  model: string;
}

export interface Service {
  models(signal: AbortSignal): Promise<Model[]>;
  parse(request: Request, signal: AbortSignal): Promise<Document>;
}
