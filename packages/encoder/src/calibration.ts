/** Finds the dimensions of an encoder's states that are far larger than the rest, from a little text. */
import type { Engine } from "@hondo/native-cky";
import type { ConvertedEncoder } from "./converted.js";
import { Embedder } from "./embedder.js";
import { layersOf, transformerOn } from "./encoder.js";

/** The large dimensions are much the same in any text. Changing these sentences would move every model's vectors a little. */
const TEXT = `La comisión aprobó ayer, tras seis horas de debate, un presupuesto de 4.300 millones para el próximo año.
¿Me dejas tu bicicleta hasta el jueves? La mía tiene una rueda pinchada.
El inquilino abonará la renta dentro de los cinco primeros días de cada mes, salvo pacto en contrario.
no me llego el paquete y nadie contesta el telefono, un desastre
Corte la cebolla en juliana y sofríala a fuego lento (unos 10 minutos).
Paciente de 64 años que acude a urgencias por dolor torácico de inicio súbito.
"Nunca habíamos visto tanta nieve", dijo la alcaldesa de Teruel.
¡Qué alegría verte por aquí!
The board's decision, announced on Tuesday, surprised analysts who had expected a merger.
I can't find my keys anywhere... did you leave them in the car?
Click Settings, choose a network and enter the password that came with your router.
Great food, slow service, would probably go again :)
Rivers that rise in the Andes carry more sediment than those of the eastern shield.
From: Human Resources. Subject: holiday schedule for 2019/20.
O governo anunciou nesta quarta-feira novas medidas para conter a subida dos preços.
A gente se vê amanhã na estação, pode ser?
Fundada no século XVI, a cidade conserva ainda boa parte das suas muralhas.
Não gostei do filme, mas a música é ótima.
这座城市位于长江下游，人口约有八百万。
你今天晚上有空吗？我们一起吃饭吧。
該公司於1987年成立，主要生產電子零件。
研究人員發現，這種鳥每年飛行超過一萬公里。
Les enfants que nous avons rencontrés hier parlaient trois langues.
Domani mattina devo portare la macchina dal meccanico.
Der Zug nach Hamburg fällt heute wegen eines Sturms aus.
Вчера в музее открылась выставка старинных карт.
駅の近くに新しい図書館ができました。
وصل الوفد إلى العاصمة صباح اليوم.`;

/** What a step's first matrix is to read in place of x: (x - centre) * scale. */
export interface Smoothing {
  centre: Float32Array;
  scale: Float32Array;
}

/** A dimension beyond the median range shrinks by the root of its excess, and its weights grow by as much. */
function smoothingOf(states: Float32Array, first: number, stride: number, width: number): Smoothing {
  const centre = new Float32Array(width);
  const range = new Float32Array(width);
  const rows = states.length / stride;
  for (let i = 0; i < width; i++) {
    let sum = 0;
    for (let at = first + i; at < states.length; at += stride) sum += states[at];
    centre[i] = sum / rows;
    for (let at = first + i; at < states.length; at += stride)
      range[i] = Math.max(range[i], Math.abs(states[at] - centre[i]));
  }
  const median = Math.max(range.toSorted()[width >> 1], 1e-6);
  return { centre, scale: range.map((own) => Math.max(1, own / median) ** -0.5) };
}

/** Returns a smoothing for each step. `rough` is the encoder without any. */
export async function calibrate(rough: ConvertedEncoder, engine: Engine): Promise<Smoothing[]> {
  const { width, layers } = rough.spec;
  const embedder = new Embedder(rough);
  const windows = TEXT.split("\n").map((line) =>
    line
      .split(" ")
      .flatMap((word) => embedder.piecesOf(` ${word}`))
      .slice(0, embedder.window),
  );
  const bands = Array.from({ length: 2 * layers }, (_, state) => Int32Array.of(state));
  const states = await transformerOn(engine, layersOf(rough)).transform({ ...embedder.embed(windows), bands }, 2);
  return bands.map((_, step) => smoothingOf(states, step * width, bands.length * width, width));
}
