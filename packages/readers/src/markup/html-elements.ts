/** What each element of HTML means for the text within it. Landmarks follow the W3C's "ARIA in HTML". */
import { wordList } from "@hondo/collections";

const setOf = (names: string): ReadonlySet<string> => new Set(wordList(names));

/** Any other element is inline. */
export const BLOCKS =
  setOf(`address article aside blockquote body button caption center dd details dialog dir div dl dt fieldset figcaption figure
    footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li listing main menu nav ol optgroup option p plaintext pre
    search section select summary table tbody td tfoot th thead title tr ul xmp`);
/** These elements separate two words. */
export const SPACERS = setOf("img input label textarea");
/** These elements only style their text, and old pages seldom close them. */
export const STYLES = setOf("a b big code em font i nobr s small span strike strong sub sup tt u");
export const INVISIBLE = setOf(
  "script style textarea template noscript noembed noframes iframe svg math rt rp datalist",
);
/** The text in these elements is only for browsers that cannot show them. */
export const MEDIA = setOf("object canvas audio video");

const PREFORMATTED = setOf("pre listing xmp plaintext");
const CONTROLS = setOf("button option");
const SECTIONS = setOf("article aside blockquote figure main section");
const FURNITURE_ROLES = setOf("navigation banner contentinfo search menu menubar toolbar dialog alertdialog");

/** Matches classes and ids, for the pages that mark no landmarks. Only a whole name counts, so `has-sidebar` does not. */
const classPattern = (names: string): RegExp =>
  new RegExp(
    String.raw`(?:^|\s)(?:(?:site|main|top|bottom|global|page|primary|mobile|sub)[-_]?)?(?:${names})(?:[-_]{0,2}(?:bar|wrap|wrapper|container|inner|links|list|buttons))?(?:\s|$)`,
    "i",
  );
const FURNITURE_NAMES = classPattern(
  String.raw`nav|footer|masthead|breadcrumbs?|skip-links?|(?:cookies?|consent|gdpr)[-_]{0,2}(?:banner|bar|consent|notice|popup|dialog|modal|message|warning)`,
);
/** These may also name a part of the article, such as a restaurant's menu, so only their links are left out. */
const LINK_NAMES = classPattern(
  String.raw`navigation|menu|header|banner|sidebar|pagination|(?:share|sharing|social|related)(?:[-_]\w{1,20})?|most-(?:read|popular)`,
);
const SECTION_NAMES = /(?:^|\s)(?:post|entry|article|story)(?:\s|$)/;
const LISTING_NAMES = /(?:^|\s)(?:code|highlight|sourceCode|prettyprint|programlisting|brush:|lang(?:uage)?-)/;

/** A part of a page that surrounds its content. */
export interface Furniture {
  leavesOut: "all" | "links";
}

/** What the open elements say of a text. */
export interface Scope {
  isHidden?: boolean;
  furniture?: Furniture;
  /** The text is within `main` or `article`. */
  isContent?: boolean;
  /** The text is within an element that can have a header and a footer of its own. */
  isSection?: boolean;
  /** In preformatted text, line breaks count. A listing is preformatted text that is marked as code. */
  preformatted?: "text" | "listing";
  /** The offset of the link or the control that the text is in. */
  link?: number;
  /** The name of the innermost block. */
  block?: string;
}

export interface Tag {
  name: string;
  attributes: Partial<Record<string, string>>;
  start: number;
}

function leftOutBy(
  { name, attributes }: Tag,
  { isSection }: Scope,
  followsContent: boolean,
): Furniture["leavesOut"] | undefined {
  const { role = "", id = "", class: classes = "" } = attributes;
  if (name === "nav" || name === "dialog" || name === "search" || FURNITURE_ROLES.has(role)) return "all";
  if (name === "header") return isSection ? undefined : "all";
  if (name === "footer") return isSection ? "links" : "all";
  if (name === "aside" || role === "complementary") return followsContent && !isSection ? "all" : "links";
  if (id + classes === "" || !/^(?:div|section|ul|ol|p|table|td)$/.test(name)) return undefined;
  const names = `${id} ${classes}`;
  if (FURNITURE_NAMES.test(names)) return isSection ? "links" : "all";
  return LINK_NAMES.test(names) ? "links" : undefined;
}

/** `followsContent` says whether the page's `main` or an `article` has begun. */
export function scopeWithin(tag: Tag, outer: Scope, followsContent: boolean): Scope {
  const { name, attributes, start } = tag;
  if (outer.isHidden) return outer;
  if (INVISIBLE.has(name) || (attributes.hidden ?? "until-found") !== "until-found") return { isHidden: true };
  const scope = { ...outer };
  if (BLOCKS.has(name)) scope.block = name;
  if (SECTIONS.has(name) || (name === "div" && SECTION_NAMES.test(attributes.class ?? ""))) scope.isSection = true;
  if ((name === "a" && attributes.href !== undefined) || CONTROLS.has(name)) scope.link = start;

  if (PREFORMATTED.has(name)) scope.preformatted = LISTING_NAMES.test(attributes.class ?? "") ? "listing" : "text";
  else if (name === "code" && outer.preformatted) scope.preformatted = "listing";
  // A paragraph or a heading shows that a `pre` was left open.
  else if (outer.preformatted && /^(?:p|h\d)$/.test(name)) scope.preformatted = undefined;

  const isMain = name === "main" || attributes.role === "main";
  if (isMain || (name === "article" && !outer.furniture))
    return { ...scope, isContent: true, isSection: true, furniture: undefined };
  const leavesOut = outer.furniture?.leavesOut === "all" ? undefined : leftOutBy(tag, outer, followsContent);
  if (leavesOut) scope.furniture = { leavesOut };
  return scope;
}
