/** Spells traditional characters as simplified ones, as far as the table of facts needs. */
import { wordList } from "@hondo/collections";

/** Each is a traditional character and its simplified form. */
const PAIRS = `萬万 與与 專专 業业 東东 丟丢 嚴严 喪丧 個个 為为 爲为 舉举 麼么 麽么 義义 樂乐 習习 書书 買买 瞭了 爭争 於于 跤交 產产 産产
  親亲 僅仅 從从 們们 倣仿 彷仿 會会 傳传 彿佛 妳你 姪侄 藉借 債债 償偿 兒儿 関关 關关 興兴 寫写 軍军 決决 況况 準准 減减 幾几
  齣出 劃划 則则 剛刚 創创 別别 颳刮 製制 劇剧 勸劝 辦办 務务 動动 勵励 勞劳 醫医 昇升 陞升 協协 單单 賣卖 卻却 廠厂 廳厅 曆历
  歷历 厲厉 厭厌 縣县 雙双 發发 髮发 變变 隻只 檯台 臺台 颱台 號号 籲吁 喫吃 後后 嚮向 嗎吗 聽听 啓启 啟启 員员 週周 響响 迴回
  國国 圖图 壞坏 堅坚 聲声 處处 備备 復复 複复 夠够 媽妈 孫孙 學学 寧宁 實实 傢家 對对 導导 將将 嘗尝 嚐尝 儘尽 盡尽 屆届 屬属
  佈布 師师 蓆席 幫帮 並并 併并 倖幸 慶庆 應应 廢废 開开 棄弃 張张 強强 當当 錄录 徵征 懷怀 憐怜 總总 慣惯 願愿 懶懒 戰战 戶户
  纔才 託托 執执 擴扩 揚扬 護护 報报 擔担 擬拟 擁拥 換换 據据 數数 斷断 無无 時时 顯显 暫暂 術术 機机 權权 條条 來来 闆板 構构
  菓果 標标 樣样 夢梦 檢检 歡欢 慾欲 畢毕 氣气 沒没 註注 測测 濟济 漲涨 遊游 滿满 滅灭 點点 煙烟 菸烟 熱热 愛爱 爺爷 現现 毬球
  畫画 監监 著着 礎础 確确 離离 俬私 祕秘 稱称 築筑 簽签 籤签 係系 繫系 緊紧 約约 級级 紀纪 縱纵 綫线 線线 練练 組组 終终 紹绍
  經经 結结 給给 絕绝 絶绝 統统 繼继 續续 編编 罰罚 職职 聯联 緻致 捨舍 藝艺 薦荐 獲获 穫获 營营 慮虑 雖虽 蠻蛮 補补 錶表 裝装
  見见 規规 視视 覺觉 計计 訂订 認认 討讨 讓让 議议 記记 講讲 許许 論论 設设 証证 證证 評评 識识 訴诉 試试 詩诗 誠诚 話话 誕诞
  詢询 該该 詳详 說说 説说 請请 諾诺 誰谁 調调 談谈 謝谢 負负 責责 敗败 貸贷 費费 資资 賭赌 贈赠 轉转 載载 輯辑 邊边 過过 運运
  還还 這这 進进 遠远 違违 遲迟 適适 選选 遺遗 釋释 裏里 裡里 鑑鉴 鑒鉴 鍾钟 鐘钟 銀银 銷销 錯错 鎮镇 長长 閉闭 問问 間间 鬧闹
  隊队 陽阳 險险 隨随 難难 僱雇 麵面 須须 鬚须 顧顾 頒颁 預预 領领 題题 額额 風风 飛飞 飯饭 館馆 馬马 驗验 齡龄`;

export function simplifier(): (word: string) => string {
  const simplified = new Map(wordList(PAIRS).map((pair) => [pair[0], pair[1]]));
  const traditional = new RegExp(`[${[...simplified.keys()].join("")}]`, "g");
  return (word) => word.replace(traditional, (character) => simplified.get(character) ?? character);
}
