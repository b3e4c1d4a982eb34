/** What facts and triples know of English. */
import { wordList } from "@hondo/collections";
import type { FactWords } from "../fact-words.js";

/** Most nouns with these endings name an action. Those that name a thing are left out, and others are listed. */
const actionNouns = (): RegExp => {
  const things = `building clothing ceiling bedding lighting thing something anything nothing information identification
    documentation ammunition medication equipment document instrument garment apartment section station portion condition`;
  const others = `use reuse misuse sale resale purchase entry re-entry access transfer disclosure import export approval removal
    disposal withdrawal renewal attendance delivery storage carriage transport discharge release return exchange hire trade
    manufacture photography consent travel`;
  const anyOf = (words: string): string => wordList(words).join("|");
  return new RegExp(`^(?!(?:${anyOf(things)})$)(?:.{3,}(?:ing|[st]ion|ment)|${anyOf(others)})$`);
};

export const factWords = (): FactWords => ({
  cues: {
    not: `not, n't, n’t, nt, dont, doesnt, didnt, isnt, wasnt, arent, werent, hasnt, havent, hadnt, couldnt, wouldnt,
      shouldnt`,
    never: `never, nor, neither, nowhere, no longer, not even|once, never again|ever, under|in no
      circumstance|circumstances, in no event|case|way|sense|manner|instance, at no time|point|stage, on no
      account|occasion|condition, by no means, under no condition, in no respect|capacity, for no reason whatsoever, not
      in any way|event|case, not at all, never once`,
    nobody: "no, nobody, no one, no - one, no-one, noone, none, nothing",
    without: "without, instead of, rather than, far from, as opposed to, in lieu of",
    idiom: `not only|just|merely|simply|solely, , not to mention, not least, not surprisingly, not long after|before|ago|afterwards, not unlike,
      whether or not, no|not later|earlier|more|less|fewer|sooner|greater than, no doubt, no wonder, no sooner, none other than,
      nothing but, nothing short of, nothing less than, none the less, second to none, with no, with nothing, for no,
      for nothing, at no, of no, in no time, to no avail, from nowhere, out of nowhere, without doubt, without a doubt,
      without prejudice to, last but not least, as well as, due to, owing to, that is to say, so to speak, given that,
      as follows, thank you, sort of, kind of, no|not|never|nothing|none -, no end, no fewer,  not
      infrequently|uncommonly|unusually, no longer than, without limitation|exception|fail|delay, but not limited to,
      not limited to, by no later than, by
      hand|post|mail|email|e-mail|fax|telephone|phone|courier|cheque|chance|accident|mistake|default|far|sea|air|rail|road|design|name,
      by virtue|way|means|reason of, generally|strictly|broadly|roughly speaking, so - called, you know what, needless
      to say, to be honest|fair|frank, n't|n’t only|merely, did n't|n’t just`,
    condition: `if, only if|when|where, unless, provided that?, providing that, provided , however , that, as|so long
      as, on condition that, on the condition that, in case of, in the case of|that, in the event of|that?, assuming
      that?, supposing that?, subject to, except if|when|where, save where, absent, in the absence of, otherwise, in
      that case, failing which, contingent|conditional on|upon, provided always|further that, except as, save as, to the
      extent, on the understanding that, conditioned on|upon, if and when, unless and until, barring, were it not for,
      in cases of|where, in the event where`,
    when: `when, whenever, where, wherever, once, until, till, as soon as, to the extent that, insofar as, after, upon,
      as and when, by the time, every|each time`,
    supposing: `whether, as if|though, even if, in case, lest, in order to|that|for, so that, so as to, for, with a view
      to, no matter, whatever, in the hope that|of, against, toward, towards, on the verge|point|brink of, in an
      attempt|effort to, with the aim|intention|goal|purpose of, for fear of|that, whether or not`,
    happening: "only to",
    source: "according to, in the words|opinion|view of, in the judgment|judgement|estimation of, on the word of",
    perhaps: `maybe, perhaps, possibly, probably, presumably, likely, hopefully, conceivably, potentially, ideally, in
      theory, theoretically, hypothetically, if only, arguably, in principle, perchance, plausibly`,
    almost: "almost, nearly, all but, very nearly, virtually, practically",
    allegedly: `allegedly, reportedly, supposedly, apparently, purportedly, reputedly, seemingly, ostensibly, evidently,
      putatively, avowedly`,
    order: "please",
    but: "but, but rather, yet, though, although",
    or: "or, nor, and/or",
  },
  frames: {
    required: `have to, have got to, need to?, require to|that, oblige|obligate|compel|force|order|instruct|direct to,
      bound|required|obliged|obligated to, agree|undertake|covenant|commit|pledge to, have
      obligation|duty|responsibility to, under obligation|duty to, responsible for, liable to,
      necessary|mandatory|compulsory|obligatory|essential to|that, be need to, be responsibility|duty|obligation to, be
      obligation|requirement to, necessary|mandatory|compulsory|obligatory|essential for to, mandate|direct|command to,
      have need to, obligated|mandated to, bind to, incumbent to, got ta, required|mandatory|compulsory|obligatory,
      liable for, require`,
    binding: "must, shall, should, ought to?, had better, supposed to",
    forbidden: `prohibit|forbid|bar|ban|preclude|restrain|enjoin from, forbid|forbidden|prohibited to,
      prohibit|forbid|ban, refrain|abstain from, unable to, incapable of, impossible|illegal|unlawful to, waive right
      to, cannot, impossible|illegal|unlawful for to, be offence|offense|crime for? to,
      disqualify|debar|prohibited|barred|banned|restricted from, ineligible to, forfeit|lose|relinquish|renounce right
      to, prohibited|forbidden|banned|illegal|unlawful`,
    allowed: `can, could, may, might, allow|permit|authorize|authorise|entitle|empower|license|enable to, allow|permit,
      allowed|permitted|authorized|authorised|entitled to, have|reserve|retain
      right|option|power|authority|permission|ability|discretion to, free|able|eligible|welcome to, at liberty to,
      capable of, possible|lawful|permissible to, possible|lawful|permissible for to, have liberty|freedom|capacity to,
      allowed|permitted`,
    optional: `need not, might not, exempt|excuse|release from, unnecessary|optional to, relieve|excused|exempted from,
      optional`,
    unreal:
      "would, might, might not, 'd, about to, likely|unlikely to, possible|likely|unlikely|probable that, would rather",
    modal: "will, dare to?",
    future: "will, shall, going to, gon na, set to",
    past: "used to",
    implying: `begin|start|continue to?, keep on?, go on to?, resume, finish, end up, manage|happen|proceed|get|come to,
      turn out to, bother to, succeed in, remember to, tend to, make, let, help to, cause|lead to, see, hear, watch,
      remain, true that, commence to?, wind up, persist in, get, become, prove to`,
    preventing: `fail|refuse|decline|neglect|forget|omit|cease to, stop, quit, cease, avoid, give up,
      prevent|stop|keep|discourage|dissuade|block from, prevent, false|untrue that, have|be yet to, discontinue, desist
      from, deter|hinder from, leave off`,
    disputing: "deny that?, dispute that",
  },
  classes: {
    articles: "the a",
    common: `an this that these those my your his her its our their i you he she it we they me him us them who whom whose
      which what there some any all each every both either another such something anything everything someone anyone everyone
      about above across against along among around at before behind below between beyond by despite down during from in inside
      into like near of off on onto out outside over since than through throughout to toward towards under up via with within
      and because while be have do get 's how why very also here now`,
    copulas: "be",
    semiCopulas: "remain become",
    perfects: "have",
    inverting: "should had were",
    directives: `require oblige obligate compel force order instruct direct prohibit forbid bar ban preclude restrain
      enjoin allow permit authorize authorise entitle empower license enable exempt excuse release make let help cause
      lead get see hear watch prevent stop keep discourage dissuade block mandate command bind disqualify debar relieve
      deter hinder tell advise warn caution`,
    rulings:
      "prohibit forbid ban forbidden illegal unlawful allowed permitted required mandatory compulsory obligatory optional",
    saying: `say tell state declare announce report claim allege assert maintain argue contend insist add note remark
      comment explain observe write reply respond answer warn caution confirm admit acknowledge concede confess reveal
      disclose testify swear promise assure guarantee inform notify advise mention stress emphasize emphasise reiterate
      repeat complain boast charge conclude suggest indicate imply hint predict forecast estimate project reckon think
      believe feel consider suspect guess figure hold rule recall shout whisper exclaim cry tweet post certify represent
      warrant agree statement allegation announcement belief opinion rumor rumour news argument theory proclaim affirm
      attest aver deem perceive posit postulate speculate theorize theorise hypothesize hypothesise protest mutter
      murmur scream yell remind repute rumored rumoured stipulate specify contention assertion`,
    witnessing: "see hear watch cause",
    factive: `know realize realise discover notice learn find remember forget regret resent prove demonstrate show
      understand recognize recognise appreciate see be fact aware glad sorry happy sad surprised pleased clear obvious
      evident mean determine establish discuss describe lucky fortunate grateful thankful ashamed proud shocked amazed
      disappointed angry upset surprising unfortunate strange odd advantage`,
    nonFactual: `wish hope want desire fear doubt imagine dream suppose assume pretend wonder ask request demand propose
      recommend urge expect intend plan prefer bet seem appear look ensure sure afraid worry possibility chance risk
      danger idea impression hypothesis assumption evidence proof sign indication accuse unclear uncertain unsure
      unknown doubtful question inquire enquire check anticipate envisage presume pray beg insure aim goal purpose
      objective intention intent task job role function mission step way method solution key strategy approach option
      alternative priority challenge duty attempt threaten`,
    unaccusative: `be exist occur happen arrive come go fall die grow appear disappear emerge remain seem belong consist
      become rise arise last expire lapse vanish evolve originate result`,
    intransitive: `run walk swim sleep work live talk speak shout smoke cook travel eat drink sing dance play laugh cry
      drive participate act sit stand stay wait look listen return leave enter park camp fish comply vote apply reply
      respond agree arrive resign retire object wander loiter dive skate`,
    giving: `give hand send lend sell pay return offer grant award transfer deliver assign tell explain show teach write
      present provide submit report say disclose owe donate remit refund repay forward furnish supply issue
      surrender convey communicate lease rent license distribute bring`,
    absolutes: `provided stated agreed specified described defined required permitted noted mentioned evidenced indicated shown
      discussed explained expected planned compared based depending resulting leading meaning assuming considering`,
    coverbs: "notwithstanding regarding concerning",
    expletives: "it",
    relatives: "who whom which",
    titles: `president chairman chairwoman chairperson chair director manager executive officer ceo cfo cto coo chief
      head boss leader founder co-founder cofounder owner partner treasurer secretary minister premier chancellor
      governor mayor senator congressman congresswoman representative councillor councilman ambassador envoy
      commissioner judge prosecutor attorney lawyer counsel solicitor spokesman spokeswoman spokesperson adviser advisor
      aide assistant analyst economist strategist consultant trader banker investor employee official member candidate
      nominee professor lecturer teacher dean principal student researcher scientist engineer architect physician
      surgeon nurse author writer novelist poet playwright editor publisher journalist reporter correspondent columnist
      critic translator painter sculptor artist composer conductor singer songwriter guitarist drummer pianist musician
      actor actress producer filmmaker photographer designer inventor creator philosopher historian biologist physicist
      chemist mathematician entrepreneur businessman politician activist coach captain player striker goalkeeper
      quarterback pitcher champion winner successor predecessor heir king queen prince princess duke emperor empress
      pope bishop archbishop cardinal general colonel admiral commander lieutenant sergeant sheriff detective inspector
      agent friend colleague neighbor neighbour ally rival supplier maker manufacturer capital subsidiary unit division
      affiliate parent headquarters suburb tributary administrator trustee auditor accountant broker dealer retailer
      distributor operator regulator contractor developer proprietor landlord tenant guardian deputy delegate diplomat
      consul legislator lawmaker speaker whip magistrate marshal corporal ruler monarch sultan caliph shah tsar pharaoh baron countess duchess priest rabbi imam pastor preacher missionary monk abbot theologian scholar tutor
      curator librarian anthropologist archaeologist astronomer botanist geologist linguist psychologist psychiatrist
      sociologist zoologist explorer pilot astronaut comedian dancer choreographer rapper vocalist bassist violinist
      screenwriter illustrator cartoonist presenter anchor broadcaster blogger chef midfielder defender batsman bowler
      boxer cyclist golfer skipper trainer referee teammate co-author collaborator mentor pupil disciple patron
      laureate billionaire tycoon magnate philanthropist`,
    ranks: `former ex late then current new acting interim deputy vice assistant associate senior junior chief executive managing
      general prime head lead financial operating foreign finance defense defence`,
    kinship: `father mother parent dad mom mum son daughter child brother sister sibling husband wife spouse grandfather
      grandmother grandson granddaughter grandchild uncle aunt nephew niece cousin stepfather stepmother stepson
      stepdaughter widow widower fiancé fiancée boyfriend girlfriend family mother-in-law father-in-law son-in-law
      daughter-in-law brother-in-law sister-in-law half-brother half-sister twin grandparent grandma grandpa ancestor
      descendant relative`,
    institutions: `department ministry office agency bureau council committee commission assembly court board company
      corporation corp. inc. ltd. co. group bank motors electric mills university college school institute hospital
      museum library hall church street road avenue square park island islands county city river lake bay airport
      station bridge award prize cup league club hotel act trophy championship weekly times journal foundation society
      association union party academy theatre theater stadium center centre`,
    unowned: `way own part behalf side turn best sake opinion view return arrival departure death birth life time use
      absence presence place entirety surprise knowledge attention mind self discretion expense risk option request cost
      fault favor favour leisure convenience regard respect`,
    times: `today yesterday tomorrow tonight now then later earlier soon already still yet always often sometimes usually ago
      recently currently again once twice afterward afterwards minute hour day night morning afternoon evening noon midnight
      week weekend fortnight month quarter year decade century era period moment time date deadline season spring summer autumn
      winter monday tuesday wednesday thursday friday saturday sunday january february march april may june july august
      september october november december`,
    places: "here there where abroad home away nearby inside outside upstairs downstairs everywhere somewhere overseas",
    standards: `recipe instruction direction size age weight need taste type category level plan schedule procedure
      method rule specification standard term requirement custom preference ability availability circumstance law
      regulation clause section article provision agreement contract policy guideline principle`,
  },
  prepositions: {
    agent: "by",
    recipient: "to for",
    place: "in at on near inside outside across throughout within behind above below beside along around between among",
    origin: "from",
    destination: "to into onto toward towards",
    time: "during since until after before",
    cause: "because due",
    collective: "between among",
  },
  valencies: `notify|inform|advise|accuse|convict|acquit|deprive|relieve|remind|assure|warn|rob of,
    give|send|report|disclose|transfer|assign|deliver|return|submit|pay|sell|lend|grant|forward|remit|refund|repay|hand|donate to,
    communicate|delegate|distribute|supply|surrender|convey|award|lease|add|attach|bring|introduce|subject|expose|refer|limit to,
    provide|supply|furnish|share|replace|compare|combine|equip|charge|entrust|associate|confuse with,
    protect|remove|exempt|exclude|release|deduct|withdraw|separate|distinguish|recover|obtain|receive|buy|borrow|derive from,
    indemnify|insure|protect|defend against, reimburse|compensate|blame|thank|exchange|use|ask|charge for,
    divide|convert|translate|turn|transform|incorporate|split into, regard|describe|define|treat|use|identify|classify as,
    impose|base|spend|put|place on,
    access|right|answer|key|solution|amendment|change|damage|reference|approach|ticket|link|title|response|alternative|claim to,
    threat|injury|entrance|road|route|way|visit|trip|flight|objection|exception to`,
  supplied: { be: "be", have: "have", of: "of", at: "at", to: "to" },
  traits: { negatesAfterAuxiliary: true, hasVerbsLikeNouns: true },
  ownSpelling: /[wk]|[ts]h|tion|..(?:ing|ed|ly|[bcfgpt]s?|y)$/,
  actionNoun: actionNouns(),
  nationality: /(?:ish|ese|an|ch|ic|i|al|ek|ss)$/,
});
