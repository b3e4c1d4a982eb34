/** The closed classes of Chinese words, and what its function words mean in a deep tree. */
import { wordList } from "@hondo/collections";
import type { DeepRules } from "../deep-rules.js";
import type { WordLists } from "../word-lists.js";

export const WORDS: WordLists = {
  titlesAfterNames: wordList(
    "先生 女士 小姐 太太 老师 老師 教授 博士 医生 醫生 律师 律師 经理 經理 主任 主席 总统 總統 总理 總理",
  ),
  termColumns: wordList("术语 術語 名称 名稱 词 詞"),
  typeColumns: wordList("类型 類型 类别 類別 标签 標籤"),
  noteLabels: wordList("注 註"),
  citationRequests: wordList("来源请求 來源請求 来源請求 來源请求"),
  textColumns: ["文本"],
  likelyTextColumns: wordList("内容 评论 正文"),
};

export const DEEP_RULES: DeepRules = {
  emptyWords: [
    / [的之地得] \S+ > (?:case|mark)/,
    / [了著着過过] \S+ > aux/,
    / [把將将] \S+ > case/,
    /^discourse\S* \S+ PART|^compound:ext |> punct:comp/,
  ],
  markers: [
    [/> aux:pass/, { voice: "PASS" }],
    [/ [了過过] \S+ > aux/, { aspect: "PERF" }],
    [/ [著着] \S+ > aux/, { aspect: "PROGR" }],
  ],
};
