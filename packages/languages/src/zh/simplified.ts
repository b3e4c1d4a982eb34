/** Spells traditional characters as simplified ones, as far as the table of facts needs. */
import { wordList } from "@hondo/collections";

/** Each is a traditional character and its simplified form. */
const PAIRS = `萬万 嚴严 為为 爲为 義义 書书 於于 親亲 僅仅 從从 會会 傳传 彷仿 彿佛 姪侄 兒儿 關关 興兴 寫写 軍军 決决 況况 準准
  減减 幾几 劃划 畫画 則则 剛刚 創创 別别 勸劝 辦办 務务 醫医 單单 賣卖 卻却 廳厅 縣县 發发 號号 後后 嗎吗 聽听 員员 週周 國国
  圖图 堅坚 聲声 處处 備备 夠够 媽妈 孫孙 學学 寧宁 實实 對对 導导 將将 嘗尝 屬属 佈布 師师 幫帮 並并 慶庆 應应 開开 棄弃 張张
  強强 當当 懷怀 總总 願愿 懶懒 執执 護护 報报 擔担 據据 數数 斷断 無无 時时 顯显 權权 條条 來来 闆板 標标 夢梦 檢检 氣气 沒没
  註注 測测 漲涨 遊游 滿满 點点 煙烟 菸烟 爺爷 現现 監监 著着 確确 祕秘 稱称 築筑 係系 約约 級级 紀纪 線线 練练 紹绍 經经 結结
  給给 絕绝 統统 繼继 續续 編编 獲获 慮虑 補补 裝装 見见 規规 覺觉 計计 認认 讓让 議议 記记 講讲 許许 論论 設设 證证 識识 訴诉
  試试 詩诗 話话 詢询 該该 說说 請请 諾诺 調调 謝谢 負负 責责 資资 載载 輯辑 邊边 過过 還还 這这 進进 遠远 釋释 裡里 裏里 鐘钟
  錯错 鎮镇 長长 問问 間间 隊队 險险 難难 須须 顧顾 頒颁 預预 領领 飯饭 馬马 齡龄`;

export function simplifier(): (word: string) => string {
  const simplified = new Map(wordList(PAIRS).map((pair) => [pair[0], pair[1]]));
  const traditional = new RegExp(`[${[...simplified.keys()].join("")}]`, "g");
  return (word) => word.replace(traditional, (character) => simplified.get(character) ?? character);
}
