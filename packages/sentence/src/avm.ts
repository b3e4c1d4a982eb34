/** A feature structure as JSON: an atom, a list, a matrix, or a reference to the matrix with that tag. */
export type Avm = string | Avm[] | AvmMatrix | { ref: number };

export interface AvmMatrix {
  type?: string;
  /** A matrix has a tag only if a `ref` elsewhere points to it. */
  tag?: number;
  features: Record<string, Avm>;
}
