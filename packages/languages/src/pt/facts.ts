/** What facts and triples know of Portuguese, from Brazil and from Portugal. */
import type { FactWords } from "../fact-words.js";

/** Nouns in `-o` and `-or` stand for their feminines too. */
const withFeminines = (nouns: string): string => `${nouns} ${nouns.replace(/(?:o|(?<=or))(?=\s|$)/g, "a")}`;

export const factWords = (): FactWords => ({
  cues: {
    not: "não, nao",
    never: `nunca, jamais, tampouco, nem, nem sequer|mesmo, sequer, nunca mais, em hipótese|circunstância alguma|nenhuma,
      em nenhuma hipótese|circunstância|ocasião, em nenhum caso|momento, em caso|momento algum|nenhum,
      de modo|jeito algum|nenhum, de forma|maneira alguma|nenhuma, de nenhum modo, de nenhuma forma|maneira,
      sob nenhum pretexto, sob nenhuma hipótese|circunstância, sob hipótese alguma, sob pretexto algum`,
    nobody: "ninguém, nada, nenhum, nenhuma, nenhuns, nenhumas",
    without: "sem, sem que, em vez|lugar de, a o invés de, longe de",
    idiom: `não só|apenas|somente|unicamente, não obstante, não raro, não muito? longe, não muito depois|antes, não sem,
      não mais|menos de|que, não inferior|superior a, ou não, pois não, que nem, nem mais nem menos, sem dúvida, sem embargo,
      sem prejuízo de, sem falar, nada menos, nada mais nada menos, de nada, de o nada, antes de mais nada, por nada,
      mais|melhor|pior de? o? que nunca|ninguém|nada, como nunca|ninguém, ou seja, isto é, quer dizer, a saber, se bem que,
      visto que, dado que, posto que, devido a, a partir de, tendo em vista`,
    condition: `se, caso, só|somente|apenas se|quando, salvo, salvo se|quando, exceto|excepto se|quando, a menos que,
      a não ser que, contanto que, em caso de, em o caso de, em a hipótese de, em a eventualidade de, caso contrário,
      de o contrário, com|sob a? condição de que?, em a falta|ausência de, ressalvado, mediante`,
    when: `quando, desde que, sempre que, enquanto, assim|logo que, uma vez que, até que, depois que, tão logo,
      em a medida em que, toda vez que`,
    supposing: `para que?, pra, a fim de que?, com o objetivo|objectivo|intuito|fim|propósito de, com a intenção|finalidade de,
      de modo|forma|maneira a, com vista|vistas a, como se, mesmo se|que, ainda que, nem que, antes que, prestes a`,
    happening: "a o, após, depois de, por, além de, apesar de, antes de, até, não sem",
    source: `segundo, conforme, consoante, de acordo com, em a opinião|avaliação|visão de, em as palavras de,
      em o entender|dizer de`,
    perhaps: `talvez, quiçá, possivelmente, provavelmente, porventura, oxalá, tomara que?, se calhar, quem sabe,
      eventualmente, presumivelmente, em tese|teoria, teoricamente, dificilmente, por pouco, por um triz,
      por pouco não, por um triz não`,
    almost: "quase, quase que, praticamente",
    allegedly: "supostamente, alegadamente, aparentemente, pretensamente, a o que parece, por o visto, por os vistos",
    but: "mas, mas sim, e sim, porém, senão, contudo, todavia",
    or: "ou, nem, e/ou",
  },
  frames: {
    required: `ter que|de, precisar de|que?, necessitar de?, obrigar|obrigado a, comprometer a|em, forçar a, exigir que?,
      ordenar|determinar que, ter obrigação|dever|necessidade|responsabilidade de, assumir obrigação|compromisso de,
      ser obrigação|dever|responsabilidade de?, preciso|necessário|obrigatório|imprescindível|indispensável que?,
      responsável por, caber, competir, incumbir`,
    binding: "dever, haver que",
    forbidden: `proibir|proibido de|que?, vedar|vedado, interdito|defeso, abster de, impedido de, incapaz de, impossível que?,
      impossibilitar de, ilegal, ilícito`,
    allowed: `poder, permitir|permitido que?, autorizar|autorizado a, facultar|facultado, habilitar a, ter direito a|de,
      ter faculdade|opção|possibilidade|liberdade|permissão|autorização|capacidade|poder de|para, reservar direito a|de,
      livre de|para, capaz de, apto a|para, possível, lícito, dar para`,
    optional: "dispensar|dispensado de, isentar|isento de, desobrigar de, desnecessário, opcional|facultativo",
    unreal: "prestes a, estar para, poder ser que, possível|provável|improvável que",
    modal: "costumar, saber",
    future: "ir, haver de",
    past: "acabar de",
    plain: "estar a?",
    implying: `começar|passar|pôr a, voltar|tornar a, chegar|vir a, continuar a?, seguir, andar a?, ficar a?, vir, permanecer,
      acabar por?, terminar de|por?, conseguir que?, lograr, atrever|limitar|apressar|dedicar a, ousar, demorar a|para,
      fazer que?, fazer com que, deixar que?, ajudar a, levar a, ver, ouvir, verdade|certo que`,
    preventing: `deixar|parar|cessar de, recusar a?, negar|renunciar a, evitar que?, impedir de|que?, esquecer de, desistir de,
      falso|mentira que`,
    disputing: "negar que?, desmentir que?, descartar que",
  },
  classes: {
    articles: "o um",
    common: `a os as uma este esse aquele isto isso aquilo seu sua meu minha teu nosso eu tu ele ela eles elas você nós
      me te lhe lhes se nos que quem qual cujo onde como quanto algo alguém algum todo tudo outro cada muito pouco tanto mesmo
      vários ambos qualquer tal ante com contra de desde durante em entre perante por sob sobre e porque pois embora
      ser estar ter mais já também aqui agora hoje bem ainda`,
    copulas: "ser estar",
    semiCopulas: "ficar encontrar achar ver continuar permanecer",
    perfects: "ter haver",
    directives: `obrigar forçar exigir ordenar determinar proibir vedar impossibilitar permitir autorizar facultar habilitar
      dispensar isentar desobrigar impedir fazer deixar ajudar levar ver ouvir`,
    saying: `dizer afirmar assegurar garantir declarar assinalar indicar explicar informar anunciar comentar contar relatar narrar
      falar manifestar sustentar alegar argumentar acrescentar completar apontar esclarecer sublinhar destacar ressaltar salientar
      frisar enfatizar insistir reiterar repetir advertir avisar alertar denunciar acusar confirmar admitir reconhecer confessar
      revelar responder retrucar escrever publicar divulgar noticiar comunicar notificar referir mencionar concluir adiantar
      jurar prometer prever estimar calcular avaliar opinar achar acreditar crer pensar considerar entender suspeitar julgar
      defender sugerir gritar exclamar sussurrar murmurar reclamar queixar observar
      afirmação declaração notícia boato anúncio acusação crença opinião versão argumento teoria`,
    factive: `saber ignorar descobrir notar perceber lembrar recordar esquecer lamentar surpreender agradecer comprovar constatar
      verificar demonstrar provar mostrar compreender acontecer ocorrer ser fato facto pena evidente óbvio claro`,
    nonFactual: `querer desejar esperar temer recear duvidar imaginar sonhar supor fingir pretender pedir solicitar propor
      recomendar aconselhar perguntar parecer tentar planejar planear preferir torcer apostar
      possibilidade probabilidade chance risco perigo esperança medo receio dúvida suspeita hipótese ideia impressão prova indício`,
    impersonal: "haver chover nevar trovejar amanhecer anoitecer",
    ago: "haver fazer",
    unaccusative: `ser estar ficar existir ocorrer acontecer chegar cair morrer falecer nascer crescer aparecer desaparecer surgir
      faltar sobrar restar permanecer parecer pertencer constar consistir tornar`,
    intransitive: `correr caminhar andar nadar dormir trabalhar viver morar falar gritar fumar viajar comer beber cantar dançar
      jogar brincar rir chorar dirigir participar atuar ir vir sair entrar voltar`,
    giving: `dar entregar enviar mandar emprestar vender ceder pagar devolver oferecer conceder transferir remeter doar dizer
      contar comunicar explicar mostrar ensinar pedir perguntar escrever apresentar fornecer`,
    reflexives: "se",
    clitics: "me te se lhe lhes o os a as nos vos",
    relatives: "qual quais",
    possessives: `meu minha meus minhas teu tua teus tuas seu sua seus suas nosso nossa nossos nossas vosso vossa vossos
      vossas`,
    titles: `${withFeminines(`diretor director ministro ex-ministro secretário conselheiro delegado deputado senador vereador
      governador prefeito embaixador comissário desembargador advogado procurador promotor administrador fundador cofundador
      proprietário dono sócio tesoureiro coordenador supervisor inspetor encarregado empregado funcionário assessor candidato
      professor reitor aluno discípulo pesquisador investigador engenheiro arquiteto médico enfermeiro escritor autor editor
      redator tradutor pintor escultor compositor produtor criador inventor fotógrafo filósofo historiador biólogo físico
      químico matemático empresário banqueiro político treinador técnico jogador goleiro vencedor sucessor antecessor herdeiro
      bispo arcebispo imperador vizinho amigo companheiro aliado fornecedor dramaturgo músico cantor relator`)}
      presidente presidenta vice-presidente ex-presidente primeiro-ministro primeira-ministra gerente porta-voz chefe líder
      dirigente responsável titular membro representante superintendente juiz juíza chanceler cônsul rei rainha príncipe princesa
      duque duquesa conde condessa papa cardeal imperatriz general coronel capitão comandante tenente sargento almirante agente
      analista economista jornalista repórter correspondente colunista romancista poeta poetisa artista ator atriz cineasta
      pianista cientista atacante piloto atleta ativista acionista especialista campeão campeã estudante assistente colega
      capital sede filial subsidiária fabricante afluente bairro município distrito`,
    kinship: `${withFeminines(`filho neto bisneto tio sobrinho primo esposo namorado noivo sogro cunhado enteado afilhado viúvo`)}
      pai mãe irmão irmã avô avó bisavô bisavó marido mulher cônjuge genro nora padrasto madrasta padrinho madrinha parente família`,
    unowned: `vez parte lado caso favor ver opinião maneira modo forma volta regresso chegada saída morte nascimento cargo
      totalidade maioria conjunto redor interior lugar nome vida uso aplicação cumprimento respeito`,
    times: `hoje ontem anteontem amanhã agora antes depois logo então sempre já ainda cedo tarde recentemente atualmente
      minuto hora dia noite manhã madrugada meio-dia meia-noite semana quinzena mês trimestre semestre ano década século época
      momento data prazo período tempo vez verão outono inverno primavera segunda-feira terça-feira quarta-feira quinta-feira
      sexta-feira sábado domingo janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro`,
    places: "aqui ali aí lá cá perto longe dentro fora acima abaixo atrás onde",
    standards: `receita instrução indicação tamanho idade peso caso circunstância necessidade gosto critério ordem tipo categoria
      nível grau costume plano previsto disposto procedimento modelo método protocolo disponibilidade capacidade preferência
      natureza artigo norma legislação regra condição termo`,
  },
  prepositions: {
    agent: "por",
    recipient: "a para",
    place: "em sobre sob perante entre",
    origin: "desde",
    destination: "para até",
    time: "durante após",
    cause: "por devido",
    collective: "entre",
  },
  supplied: { be: "ser", have: "ter", of: "de", at: "em", to: "a", reflexive: "-se" },
  traits: { dropsSubjects: true, hasNegativeConcord: true, hasProjectedRoles: true },
  plainParticiple: (form) => form.replace(/[ao]s?$/, "o"),
  ownSpelling: /[ãõçâêôà]|[ln]h|ss[aeiou]|dade|..(?:ou|[aei]m|[ei]u|ei|ava|vel)$|eir[oa]/,
});
