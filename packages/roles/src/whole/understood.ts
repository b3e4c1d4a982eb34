/** The arguments that a predicate understands but does not govern: by control, by coordination, and as an antecedent. */
import {
  baseOf,
  isCoreRole,
  isReference,
  lemmaOf,
  splitRoleLabel,
  type Argument,
  type Frame,
  type Word,
} from "@hondo/sentence";
import { agreementOf, type Clauses } from "./clauses.js";

/** A word, or else the finite verb of a null subject. */
interface Filler {
  word: Word;
  isNull?: boolean;
}

interface Understood extends Filler {
  via: NonNullable<Argument["via"]>;
}

/** The relations by which a clause without a finite verb may take its subject from its head's clause. */
const CONTROLLED = /^(?:xcomp|ccomp|advcl|obl:arg|obj)$/;

const isRelative = ({ feats, xpos = "" }: Word): boolean => /Rel/.test(feats.PronType) || /^W(?:DT|P)$/.test(xpos);

export class Understanding {
  constructor(
    private readonly clauses: Clauses,
    private readonly frameOf: (word: Word) => Frame | undefined,
  ) {}

  /** The word that a relative pronoun stands for. Its clause may be a later conjunct, or lie within the relative one. */
  private antecedentOf(pronoun: Word): Word | undefined {
    let clause = isRelative(pronoun) ? this.clauses.headOf(pronoun) : undefined;
    while (clause && /^(?:conj|[xc]comp)$/.test(clause.deprel ?? "")) clause = this.clauses.headOf(clause);
    return clause && baseOf(clause) === "acl" && !this.isNeuter(clause) ? this.clauses.headOf(clause) : undefined;
  }

  /** "Lo que dijo" and "lo pactado" stand for no noun. */
  private isNeuter(clause: Word): boolean {
    return this.clauses.under(clause).some((word) => word.deprel === "det" && this.clauses.isClitic(word));
  }

  private subjectOf(clause: Word): Filler | undefined {
    const word = this.clauses.subjectOf(clause);
    if (word) return { word: this.antecedentOf(word) ?? word };
    const verb = this.clauses.subjectlessVerbOf(clause);
    return this.understoodSubjectOf(clause) ?? (verb && { word: verb, isNull: true });
  }

  /** "Me dejó conducir" is about the object, and "me prometió venir" about the subject. */
  private controllerOf(clause: Word, above: Word): Filler | undefined {
    const { clauses } = this;
    const isObject = (word: Word): boolean =>
      word !== clause &&
      (/^i?obj$/.test(word.deprel ?? "") ||
        (word.deprel === "obl:arg" &&
          (clauses.isClitic(word) ||
            clauses.under(word).some((marker) => marker.deprel === "case" && lemmaOf(marker) === "a"))));
    const isPromise = clauses.language.frames?.promises.includes(lemmaOf(above));
    const isAdjunct =
      clause.deprel === "advcl" &&
      !this.frameOf(above)?.args.some(({ role, head }) => head === clause.id && isCoreRole(role));
    const object = isPromise || isAdjunct ? undefined : clauses.under(above).find(isObject);
    if (object) return { word: this.antecedentOf(object) ?? object };
    return isAdjunct && (above.upos !== "VERB" || clauses.isPassive(above)) ? undefined : this.subjectOf(above);
  }

  private understoodSubjectOf(clause: Word): Understood | undefined {
    const { clauses } = this;
    const [above, verb] = [clauses.headOf(clause), clauses.finiteVerbOf(clause)];
    if (!above || clauses.subjectOf(clause)) return undefined;
    if (clause.deprel === "conj") {
      const first = clauses.finiteVerbOf(above);
      const agrees =
        !verb ||
        (first !== undefined && verb.feats.Person === first.feats.Person && verb.feats.Number === first.feats.Number);
      const filler = agrees ? this.subjectOf(above) : undefined;
      return filler && !(verb && filler.isNull) ? { ...filler, via: "coordination" } : undefined;
    }
    if (verb) return undefined;
    if (/^(?:acl|amod)$/.test(clause.deprel ?? "") && clause.feats.VerbForm === "Part")
      return this.isNeuter(clause) ? undefined : { word: above, via: "relative" };
    const filler = CONTROLLED.test(clause.deprel ?? "") ? this.controllerOf(clause, above) : undefined;
    return filler && { ...filler, via: "control" };
  }

  private argumentOf(
    frame: Frame,
    label: Pick<Argument, "role" | "theme">,
    { word, isNull, via }: Understood,
  ): Argument {
    const { role, theme } = label;
    const place = isNull
      ? { head: null, words: [], ...agreementOf(word) }
      : { head: word.id, words: this.clauses.phraseOf(word, this.clauses.of(frame)) };
    return { role, ...(theme !== undefined && { theme }), ...place, via, added: true };
  }

  /** The antecedent takes the pronoun's role and theme, and the pronoun becomes a reference to it. */
  private resolve(frame: Frame, pronoun: Argument, antecedent: Understood): void {
    frame.args.splice(frame.args.indexOf(pronoun) + 1, 0, this.argumentOf(frame, pronoun, antecedent));
    pronoun.theme = isCoreRole(pronoun.role) || pronoun.theme === undefined ? "ref" : `${pronoun.theme}-ref`;
  }

  /** Marks an argument that the frame has already. Returns whether there is one. */
  private mark({ args }: Frame, { word, isNull, via }: Understood): boolean {
    const own = args.find(({ head, words }) => (isNull ? head === null : head === word.id || words.includes(word.id)));
    if (own) own.via ??= via;
    return own !== undefined;
  }

  private add(frame: Frame, label: string, filler: Understood): void {
    const { role, theme } = splitRoleLabel(label);
    if (!frame.args.some((other) => other.role === role))
      frame.args.push(this.argumentOf(frame, { role, theme }, filler));
  }

  /** A labeller learns that the nearest phrase is an infinitive's subject, which is wrong after `promise`. */
  private dropPromisee(frame: Frame): void {
    const { clauses } = this;
    const above = clauses.headOf(clauses.of(frame));
    if (!above || !clauses.language.frames?.promises.includes(lemmaOf(above))) return;
    const objects = clauses.under(above).filter(({ deprel = "" }) => /^i?obj$/.test(deprel));
    const { role } = splitRoleLabel(clauses.labelsOf(frame)[0]);
    frame.args = frame.args.filter((other) => other.role !== role || !objects.some(({ id }) => id === other.head));
  }

  addSubject(frame: Frame): void {
    const filler = this.understoodSubjectOf(this.clauses.of(frame));
    if (filler?.via === "control") this.dropPromisee(frame);
    if (!filler || this.mark(frame, filler)) return;
    const dropped = frame.args.find(({ head }) => head === null);
    if (dropped) this.resolve(frame, dropped, filler);
    else this.add(frame, this.clauses.labelsOf(frame)[0], filler);
  }

  /** "Lavó y secó los platos": two verbs with nothing between them but their conjunction share an object. */
  addObject(frame: Frame): void {
    const { clauses } = this;
    const verb = clauses.of(frame);
    const first = verb.deprel === "conj" ? clauses.headOf(verb) : verb;
    const isJoined = (other: Word): boolean =>
      other !== verb &&
      Math.abs(other.id - verb.id) === 2 &&
      clauses.words[(other.id + verb.id) / 2 - 1].deprel === "cc";
    const partner = first && [first, ...clauses.under(first).filter(({ deprel }) => deprel === "conj")].find(isJoined);
    const word = partner && clauses.under(partner).find(({ id, deprel }) => deprel === "obj" && id > verb.id);
    if (!word || clauses.under(verb).some(({ deprel }) => deprel === "obj")) return;
    const [, label] = clauses.labelsOf(frame);
    if (!this.mark(frame, { word, via: "coordination" }) && label)
      this.add(frame, label, { word, via: "coordination" });
  }

  addAntecedents(frame: Frame): void {
    for (const pronoun of frame.args.filter(({ head, added }) => head !== null && !added)) {
      const word = this.antecedentOf(this.clauses.words[(pronoun.head ?? 0) - 1]);
      if (word && !this.mark(frame, { word, via: "relative" }) && !isReference(pronoun))
        this.resolve(frame, pronoun, { word, via: "relative" });
    }
  }
}
