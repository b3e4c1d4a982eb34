/** Finds the readings that an English verb form could have. */
import { wordList } from "@hondo/collections";
import type { Features } from "@hondo/sentence";
import type { VerbReading } from "../conjugation.js";
import { LONGEST_VERB } from "../endings.js";

/** Each infinitive with its past, and with its participle if that differs. */
const IRREGULAR = wordList(`arise:arose:arisen awake:awoke:awoken bear:bore:borne beat:beat:beaten become:became:become
  begin:began:begun bend:bent bet:bet bid:bid bind:bound bite:bit:bitten bleed:bled blow:blew:blown break:broke:broken
  breed:bred bring:brought build:built burn:burnt burst:burst buy:bought cast:cast catch:caught choose:chose:chosen
  cling:clung come:came:come cost:cost creep:crept cut:cut deal:dealt dig:dug do:did:done draw:drew:drawn dream:dreamt
  drink:drank:drunk drive:drove:driven eat:ate:eaten fall:fell:fallen feed:fed feel:felt fight:fought find:found fit:fit
  flee:fled fling:flung fly:flew:flown forbid:forbade:forbidden forget:forgot:forgotten forgive:forgave:forgiven
  freeze:froze:frozen get:got:gotten give:gave:given go:went:gone grind:ground grow:grew:grown hang:hung have:had
  hear:heard hide:hid:hidden hit:hit hold:held hurt:hurt keep:kept kneel:knelt know:knew:known lay:laid lead:led
  leap:leapt learn:learnt leave:left lend:lent let:let lie:lay:lain light:lit lose:lost make:made mean:meant meet:met
  pay:paid put:put quit:quit read:read ride:rode:ridden ring:rang:rung rise:rose:risen run:ran:run say:said see:saw:seen
  seek:sought sell:sold send:sent set:set sew:sewed:sewn shake:shook:shaken shed:shed shine:shone shoot:shot
  show:showed:shown shrink:shrank:shrunk shut:shut sing:sang:sung sink:sank:sunk sit:sat slay:slew:slain sleep:slept
  slide:slid smell:smelt sow:sowed:sown speak:spoke:spoken speed:sped spell:spelt spend:spent spill:spilt spin:spun
  spit:spat split:split spoil:spoilt spread:spread spring:sprang:sprung stand:stood steal:stole:stolen stick:stuck
  sting:stung stink:stank:stunk stride:strode strike:struck strive:strove:striven swear:swore:sworn sweep:swept
  swell:swelled:swollen swim:swam:swum swing:swung take:took:taken teach:taught tear:tore:torn tell:told think:thought
  throw:threw:thrown thrust:thrust tread:trod:trodden wake:woke:woken wear:wore:worn weave:wove:woven weep:wept win:won
  wind:wound wring:wrung write:wrote:written`).map((entry) => entry.split(":"));
const PREFIX = /^(?:be|fore|mis|out|over|re|under|un|up|with)-?/;

const PRESENT = { VerbForm: "Fin", Tense: "Pres" };
const PAST = [
  { VerbForm: "Fin", Tense: "Past" },
  { VerbForm: "Part", Tense: "Past" },
];
const PROGRESSIVE: Features[] = [{ VerbForm: "Ger" }, { VerbForm: "Part", Tense: "Pres" }];

/** What an ending becomes in the infinitive. */
const ENDINGS: readonly [RegExp, string[], Features[]][] = [
  [/(?<=[^aeiou])ies$/, ["y"], [PRESENT]],
  [/(?<=[osxz]|[cs]h)es$/, [""], [PRESENT]],
  [/(?<=[^s])s$/, [""], [PRESENT]],
  [/(?<=[^aeiou])ied$/, ["y"], PAST],
  [/(?<=([bdglmnprtv]))\1ed$/, [""], PAST],
  [/ed$/, ["", "e"], PAST],
  [/(?<=^[dltv])ying$/, ["ie"], PROGRESSIVE],
  [/(?<=([bdglmnprtv]))\1ing$/, [""], PROGRESSIVE],
  [/(?<=[aeiouy].*)ing$/, ["", "e"], PROGRESSIVE],
  [/$/, [""], [PRESENT, { VerbForm: "Inf" }]],
];

/** Maps each irregular past or participle to its infinitives. */
const INFINITIVES = new Map<string, string[]>();
for (const [infinitive, ...pasts] of IRREGULAR)
  for (const past of new Set(pasts)) INFINITIVES.set(past, [...(INFINITIVES.get(past) ?? []), infinitive]);

export function readingsOf(given: string): VerbReading[] {
  if (given.length > LONGEST_VERB) return [];
  const form = given.toLowerCase();
  const readings: VerbReading[] = [];
  const add = (infinitive: string, choices: readonly Features[]): void => {
    for (const feats of choices) readings.push({ infinitive, feats });
  };
  for (const prefix of ["", ...(PREFIX.exec(form) ?? [])])
    for (const infinitive of INFINITIVES.get(form.slice(prefix.length)) ?? []) add(prefix + infinitive, PAST);
  for (const [ending, others, choices] of ENDINGS)
    if (ending.test(form)) for (const other of others) add(form.replace(ending, other), choices);
  return readings;
}
