/** The verbs, and a few nouns, that take their complement with a preposition. Mere places, times and goals of motion are left out. */
import { wordList } from "@hondo/collections";
import type { Phrases, Words } from "../fact-words.js";

const BY_PREPOSITION: Record<string, Words> = {
  a: `aceder acostumar adaptar adequar aderir adicionar acrescentar agradar agregar ajustar aliar alinhar aludir anexar apelar
    aplicar aspirar assemelhar assistir associar atender caber candidatar ceder comparar competir condenar condicionar conduzir
    conectar corresponder dedicar desobedecer destinar dever dirigir equiparar equivaler expor faltar filiar habituar igualar
    impor incorporar incumbir induzir integrar juntar ligar limitar obedecer opor pertencer preferir presidir proceder reagir
    recorrer reduzir referir relacionar remontar renunciar reportar reservar resistir restringir resumir sobrepor sobreviver somar
    subordinar submeter suceder sucumbir sujeitar telefonar tender unir vincular visar
    acesso direito respeito combate referência`,
  com: `acabar acostumar alinhar aparentar arcar associar brigar casar coincidir colaborar colidir combinar comparar compartilhar
    competir comunicar concordar condizer confundir contar contrastar contribuir conversar conviver cooperar discutir encontrar
    falar familiarizar identificar implicar importar interagir interferir lidar lutar mexer misturar namorar negociar parecer
    partilhar preocupar reagir relacionar romper simpatizar sonhar`,
  contra: "atentar chocar combater competir conspirar defender investir lutar proteger protestar reagir votar",
  de: `abdicar abster abusar acompanhar acusar afastar apelidar apoderar apropriar aproveitar aproximar arrepender beneficiar cansar
    carecer cercar chamar cobrir compor consistir constar constituir convencer cuidar datar decorrer defender denominar depender
    derivar descender desconfiar designar desfrutar desistir despedir destituir diferenciar diferir discordar dispensar dispor
    distanciar distinguir divergir divorciar dotar duvidar encarregar encher esquecer falar gostar gozar herdar impedir informar
    isentar isolar lembrar libertar livrar necessitar notificar ocupar orgulhar padecer participar passar precisar prescindir
    privar proteger provir advir queixar rebatizar batizar reclamar recordar recorrer recuperar resultar revestir rir rodear saber
    separar servir sofrer suspeitar tratar trocar usufruir valer zombar
    milhar milhão bilhão centena dezena parte uso`,
  em: `acreditar apostar assentar basear centrar concentrar confiar consentir consistir converter crer culminar decompor dividir
    enquadrar envolver especializar esbarrar focar fundamentar implicar incidir incorrer influenciar influir ingressar inscrever
    inserir insistir inspirar interferir intervir investir matricular mexer participar pegar pensar persistir reparar resultar
    subdividir tocar traduzir transformar votar`,
  para: "apelar apontar concorrer contribuir convidar converter convocar evoluir nomear olhar preparar servir tender traduzir",
  por: `ansiar apaixonar caracterizar clamar denominar designar esperar interessar lutar optar perguntar primar procurar responder
    responsabilizar substituir torcer trocar velar zelar`,
  sobre:
    "atuar agir conversar debruçar decidir deliberar discorrer dispor escrever falar incidir pensar recair refletir tratar versar",
};

export const valencies = (): Phrases =>
  Object.entries(BY_PREPOSITION)
    .map(([preposition, verbs]) => `${wordList(verbs).join("|")} ${preposition}`)
    .join(",");
