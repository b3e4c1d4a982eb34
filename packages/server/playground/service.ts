/** What parses for the playground: the server, or a worker of the page's own. */
import type { LoadOptions } from "@hondo/pipeline";
import type { Fact, Sentence } from "@hondo/sentence";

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
  /** The sentences come with their signs and facts, if the model has the layers. */
  parse(request: Request, layers: string[], signal: AbortSignal): Promise<{ sentences: Sentence[]; facts: Fact[] }>;
  /** Writes the sentences as `conllu` or `facts-csv`. */
  written(request: Request, sentences: Sentence[], output: string, signal: AbortSignal): Promise<string>;
}
