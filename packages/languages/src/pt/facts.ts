/** What facts and triples know of Portuguese, from Brazil and from Portugal. */
import { wordList } from "@hondo/collections";
import type { FactWords } from "../fact-words.js";
import { readVerb } from "./read-verb.js";
import { valencies } from "./valencies.js";

/** Nouns in `-o` and `-or` stand for their feminines too. */
const withFeminines = (nouns: string): string => `${nouns} ${nouns.replace(/(?:o|(?<=or))(?=\s|$)/g, "a")}`;

/** Most nouns of action show it by their ending. */
const actionNouns = (): RegExp => {
  const endings = "ção são xão mento agem ência ância ura";
  const others = `venda compra revenda uso consumo acesso entrada saída ingresso cobrança entrega envio retirada cópia caça pesca
    corte queima banho jogo trânsito tráfego tráfico transporte comércio porte posse cultivo plantio depósito aluguel aluguer troca
    mudança despejo descarte trabalho exercício registo registro cadastro reembolso resgate descarga carga fecho reserva publicidade
    propaganda anúncio empréstimo voto voo recolha coleta captura limpeza controle controlo exame análise manejo manuseio preparo
    reparo conserto repasse partilha oferta fabrico presença guarda matrícula consulta visita fumo emprego abate recurso renúncia`;
  return new RegExp(`(?:${wordList(endings).join("|")})$|^(?:${wordList(others).join("|")})$`);
};

export const factWords = (): FactWords => ({
  cues: {
    not: "não, nao",
    never: `nunca, jamais, tampouco, nem, nem sequer|mesmo, sequer, nunca mais, nem sempre, já nem, quase nunca|não, em tempo algum, em lugar|lado nenhum|algum,
      a título algum, a nenhum título, por nenhum motivo, por motivo algum|nenhum, em hipótese|circunstância alguma|nenhuma,
      em nenhuma hipótese|circunstância|ocasião, em nenhum caso|momento, em caso|momento algum|nenhum,
      de modo|jeito algum|nenhum, de forma|maneira alguma|nenhuma, de nenhum modo, de nenhuma forma|maneira,
      sob nenhum pretexto, sob nenhuma hipótese|circunstância, sob hipótese alguma, sob pretexto algum`,
    nobody: "ninguém, nada, nenhum, nenhuma, nenhuns, nenhumas, pessoa|coisa|parte alguma, homem algum",
    only: "senão",
    without: "sem, sem que, em vez|lugar de, a o invés de, longe de",
    idiom: `não só|apenas|somente|unicamente|simplesmente, não obstante, não raro, não muito? longe, não muito depois|antes, não sem,
      não mais|menos de|que, não inferior|superior a, ou não, pois não, que nem, nem mais nem menos, sem dúvida, sem embargo,
      sem prejuízo de, sem falar, nada menos, nada mais nada menos, de nada, de o nada, antes de mais nada, por nada,
      mais|melhor|pior de? o? que nunca|ninguém|nada, como nunca|ninguém, ou seja, isto é, quer dizer ,, a saber, se bem que,
      visto que, dado que, posto que, devido a, a partir de, tendo em vista|conta, levando em conta, a seguir,
      ou melhor, melhor dizendo, por assim dizer, diga-se, a contar de, vale dizer,  sem parar|cessar,
      não menor|maior de|que, não muito mais,  não raramente, não poucos|poucas, por o sim por o não,
       nada mau|mal, de nada em nada, um nada,  a meu|nosso ver, sei lá, com vista a, graças a,
      por meio|causa|conta|exemplo|fim|isso de?, de repente, de novo, de facto|fato, em conjunto|geral|seguida|especial|particular,
      em relação a, a respeito de, a o longo de, em torno|função|virtude|razão|resultado|parceria|direção|direcção de|a|com,
      de forma|maneira|modo geral, com base em, a o contrário de, por via|correio|escrito|carta|email|e-mail|telefone|transferência|intermédio|unanimidade|maioria|acaso, além de isso,
      por outro lado, por sua vez, em o entanto`,
    condition: `se, caso, só|somente|apenas se|quando, salvo, salvo se|quando, exceto|excepto se|quando, a menos que,
      a não ser que, senão por|em|mediante|quando|se|após, contanto que, sob condição de,
      em a condição de que, em o pressuposto de que, em caso afirmativo|negativo|contrário, em esse|este|tal caso, em caso de, em o caso de, em a hipótese de, em a eventualidade de, caso contrário,
      de o contrário, com|sob a? condição de que?, em a falta|ausência de, ressalvado, ressalvada, ressalvados, ressalvadas, mediante`,
    when: `quando, desde que, sempre que, enquanto, assim|logo que, até que, depois que, tão logo, toda|cada vez que,
      todas as vezes que`,
    supposing: `para que?, pra, a fim de que?, com o objetivo|objectivo|intuito|fim|propósito de, com a intenção|finalidade de,
      de modo|forma|maneira a, com vista|vistas a, como se, sobre se, mesmo se|que, ainda que, nem que, antes que, prestes a`,
    happening: "a o, após, depois de, por, antes de, até, não sem, por causa de",
    conceding: "embora, conquanto, apesar de que?, além de, para além de, a despeito de, por mais que, pese embora",
    order: "por favor|gentileza, se faz favor, faz|faça favor",
    source: `segundo, conforme, consoante, de acordo com, em a opinião|avaliação|visão|perspectiva|perspetiva|versão|análise de, em as palavras de,
      em o entender|dizer de`,
    perhaps: `talvez, quiçá, possivelmente, provavelmente, porventura, oxalá, tomara que?, se calhar, quem sabe,
      presumivelmente, em tese|teoria, teoricamente, dificilmente, por pouco, por um triz,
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
      responsável por, caber, competir, incumbir de?, responsabilizar por, encarregado|incumbido de, concordar|acordar em, vincular a,
      compelir|intimar|condenar a, cumprir, impor que?, requerer que, carecer de, mister|forçoso|essencial|imperativo|imperioso que?,
      constituir obrigação|dever de?, caber|competir obrigação|dever|responsabilidade de, ter encargo|incumbência de`,
    binding: "dever, haver que",
    forbidden: `proibir|proibido de|que?, vedar|vedado, interdito|defeso, abster de, impedido de, incapaz de, impossível que?,
      impossibilitar|impossibilitado de, inibido de, interditar, coibir de, ilegal, ilícito, inadmissível, renunciar direito a|de`,
    allowed: `poder, permitir|permitido que?, autorizar|autorizado a|que?, facultar|facultado, habilitar|habilitado a|para, possibilitar que?,
      assistir|caber|assegurar|garantir|conferir direito|faculdade a|de, gozar direito|faculdade a|de, ter condição|legitimidade de|para, ter direito a|de,
      ter faculdade|opção|possibilidade|liberdade|permissão|autorização|capacidade|poder de|para, reservar direito|faculdade a|de,
      livre de|para, capaz de, apto a|para, possível, lícito, dar para`,
    optional:
      "dispensar|dispensado de, isentar|isento de, desobrigar|desobrigado de, eximir|exonerar de, escusar de, desnecessário, opcional|facultativo",
    unreal: "prestes a, estar para, poder ser que, possível|provável|improvável que",
    modal: "costumar, saber",
    future: "ir, haver de",
    past: "acabar de",
    plain: "estar a?",
    implying: `começar|passar|pôr a, voltar|tornar a, chegar|vir a, continuar a?, seguir, andar a?, ficar a?, vir, permanecer,
      acabar por?, terminar de|por?, conseguir que?, lograr, atrever|limitar|apressar|dedicar a, ousar, demorar|tardar a|para|em, desatar a, contribuir para,
      fazer que?, fazer com que, deixar que?, ajudar a, levar a, ver, ouvir, verdade|certo que`,
    preventing: `deixar|parar|cessar de, recusar a?, negar|renunciar a, evitar que?, impedir de|que?, esquecer de, falhar em, furtar|escusar a, privar de, desistir de,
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
    semiCopulas: "ficar encontrar achar ver continuar permanecer manter fazer tornar parecer",
    going: "fui foste foi fomos foram",
    perfects: "ter haver",
    directives: `obrigar forçar exigir ordenar determinar proibir vedar impossibilitar permitir autorizar facultar habilitar
      dispensar isentar desobrigar eximir exonerar compelir intimar condenar possibilitar interditar impor requerer impedir fazer deixar ajudar levar ver ouvir`,
    rulings: `proibir proibido vedar vedado interdito interditar defeso permitir permitido autorizar autorizado facultar facultado
      obrigar obrigado comprometer abster dispensar dispensado isento obrigatório facultativo opcional competir incumbir caber`,
    examples: "como incluindo inclusive especialmente principalmente sobretudo nomeadamente designadamente notadamente",
    absolutes: "resultar depender considerar tratar totalizar",
    saying: `dizer afirmar assegurar garantir declarar assinalar indicar explicar informar anunciar comentar contar relatar narrar
      falar manifestar sustentar alegar argumentar acrescentar completar apontar esclarecer sublinhar destacar ressaltar salientar
      frisar enfatizar insistir reiterar repetir advertir avisar alertar denunciar acusar confirmar admitir reconhecer confessar
      revelar responder retrucar escrever publicar divulgar noticiar comunicar notificar referir mencionar concluir adiantar
      jurar prometer prever estimar calcular avaliar opinar achar acreditar crer pensar considerar entender suspeitar julgar
      defender sugerir postular teorizar reportar registar registrar atestar certificar testemunhar depor assumir
      retorquir replicar emendar resumir disparar desabafar reforçar pontuar ponderar gritar exclamar sussurrar murmurar reclamar queixar observar
      afirmação declaração notícia boato anúncio acusação crença opinião versão argumento teoria`,
    witnessing: "ver ouvir contribuir",
    factive: `saber ignorar descobrir notar perceber lembrar recordar esquecer lamentar surpreender agradecer comprovar constatar
      verificar demonstrar provar mostrar compreender significar implicar resultar aprender reparar sentir ver adorar detestar acontecer ocorrer ser fato facto pena evidente óbvio claro`,
    nonFactual: `querer desejar esperar temer recear duvidar imaginar sonhar supor fingir pretender pedir solicitar propor
      recomendar aconselhar perguntar parecer tentar planejar planear preferir torcer apostar
      possibilidade probabilidade chance risco perigo esperança medo receio dúvida suspeita hipótese ideia impressão prova indício`,
    impersonal: "haver chover nevar trovejar amanhecer anoitecer",
    ago: "haver fazer",
    unaccusative: `ser estar ficar existir ocorrer acontecer chegar cair morrer falecer nascer crescer aparecer desaparecer surgir
      faltar sobrar restar permanecer parecer pertencer constar consistir tornar caber advir provir decorrer incidir predominar prevalecer subsistir
      persistir vigorar caducar expirar emergir desabar explodir adoecer envelhecer equivaler bastar`,
    intransitive: `correr caminhar andar nadar dormir trabalhar viver morar falar gritar fumar viajar comer beber cantar dançar
      jogar brincar rir chorar dirigir participar atuar actuar ir vir sair entrar voltar descer subir colar acampar caçar pescar estacionar sorrir
      precisar acordar parar lutar competir concorrer votar colaborar residir circular permanecer comparecer`,
    middle: `tornar encontrar achar formar destacar dever tratar localizar caracterizar dar basear situar desenvolver manter estender
      produzir expandir verificar propagar concentrar transformar originar seguir iniciar utilizar usar observar registar registrar
      realizar manifestar agravar denominar designar chamar intitular distribuir acentuar inserir repetir definir centrar destinar
      relacionar constituir compor fundir refletir reflectir reduzir dividir subdividir popularizar restringir difundir aplicar
      contar considerar classificar converter dissolver espalhar fazer obter perder vender comprar alugar abrir fechar encerrar
      extinguir renovar prorrogar suspender interromper reger fundamentar processar efetuar efectuar acumular alterar modificar
      degradar desagregar decompor diferenciar distinguir assemelhar traduzir consolidar intensificar generalizar multiplicar
      romper quebrar partir esgotar prolongar configurar estabelecer presumir admitir permitir proibir exigir incluir enquadrar`,
    moving: `ir vir sair chegar voltar regressar retornar partir fugir cair descer subir viajar migrar emigrar imigrar deslocar
      mudar correr voar saltar escapar comparecer levar trazer transportar tirar retirar remover extrair expulsar importar exportar`,
    prepositional: `incluindo excluindo excetuando exceptuando dependendo salvo ressalvado ressalvada ressalvados ressalvadas
      tirando`,
    giving: `dar entregar enviar mandar emprestar vender ceder pagar devolver oferecer conceder transferir remeter doar dizer
      contar comunicar explicar mostrar ensinar pedir perguntar escrever apresentar fornecer atribuir conferir destinar restituir
      solicitar recomendar prometer garantir assegurar prestar encaminhar informar responder cobrar exigir proporcionar
      disponibilizar repassar alugar arrendar outorgar facultar agradecer desejar ler permitir proibir vedar possibilitar impor ordenar`,
    reflexives: "se",
    clitics: "me te se lhe lhes o os a as nos vos",
    relatives: "qual quais",
    freeRelatives: "quem",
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
      capital sede filial subsidiária fabricante afluente bairro  município`,
    ranks: `são santa santo dom dona frei rei rainha general doutor doutora geral especial adjunto adjunta assistente auxiliar
      associado associada visitante substituto substituta interino interina executivo executiva titular emérito emérita honorário
      honorária adotivo adotiva sénior sênior júnior nacional federal estadual municipal regional internacional educacional
      financeiro financeira comercial administrativo administrativa jurídico jurídica pedagógico pedagógica acadêmico acadêmica
      artístico artística técnico técnica civil militar permanente catedrático catedrática`,
    urging: `abrir fechar ligar desligar acender apagar pôr colocar tirar aumentar diminuir baixar subir levantar definir ajustar
      mudar adicionar acrescentar remover cancelar parar pausar retomar continuar iniciar começar ativar desativar trancar
      destrancar tocar mostrar mandar enviar chamar olhar escutar ouvir esperar deixar largar pegar trazer levar calar contar
      falar dizer comer beber lavar limpar arrumar procurar encontrar comprar guardar ajudar criar marcar tentar tomar`,
    givenNames: `adriana adriano afonso alberto alexandra alexandre alfredo alice aline álvaro amanda ana andré andreia ângela
      antónia antônia antónio antônio armando artur augusto beatriz bernardo bruna bruno caio camila carla carlos carolina catarina
      cecília célia celso césar clara cláudia cláudio cristiano cristina daniel daniela david davi diogo duarte edson eduarda eduardo
      elisa fábio felipe fernanda fernando filipa filipe flávia flávio francisca francisco gabriel gabriela geraldo gilberto gonçalo
      guilherme gustavo helena henrique hugo inês isabel jaime jair joana joão joaquim jorge josé júlia juliana júlio laura leandro
      leonardo leonor letícia lucas lúcia luciana luciano luís luiz luísa luiza manuel manuela marcelo márcia márcio marco marcos
      margarida maria mariana marina mário marta mateus matheus maurício miguel mónica mônica nelson nuno otávio patrícia paula paulo
      pedro rafael raquel raul renata renato ricardo rita roberto rodrigo rogério ronaldo rui sandra sara sebastião sérgio sílvia
      sílvio simone sofia sónia sônia susana teresa thiago tiago tomás vanessa vasco vera vicente vinícius vítor vitor`,
    institutions: `hospital clínica universidade faculdade colégio escola liceu instituto academia fundação associação museu teatro
      biblioteca centro aeroporto estádio parque prémio prêmio orquestra clube rua avenida praça ponte rodovia`,
    kinship: `${withFeminines(`filho neto bisneto tio sobrinho primo esposo namorado noivo sogro cunhado enteado afilhado viúvo`)}
      pai mãe irmão irmã avô avó bisavô bisavó marido mulher cônjuge genro nora padrasto madrasta padrinho madrinha parente família`,
    unowned: `vez parte lado caso favor ver opinião maneira modo forma volta regresso chegada saída morte nascimento cargo
      totalidade maioria conjunto redor interior lugar nome vida uso aplicação cumprimento respeito critério conta custa
      risco iniciativa publicação assinatura criação fundação formação construção execução realização utilização adaptação
      existência presença ausência origem início fim final término vigência entrada estreia eleição nomeação aprovação
      produção desenvolvimento crescimento funcionamento lançamento pagamento recebimento entender dispor alcance todo`,
    times: `hoje ontem anteontem amanhã agora antes depois logo então sempre já ainda cedo tarde recentemente atualmente actualmente posteriormente anteriormente
      antigamente imediatamente finalmente inicialmente diariamente mensalmente anualmente milénio milênio instante minuto hora dia noite manhã madrugada meio-dia meia-noite semana quinzena mês trimestre semestre ano década século época
      momento data prazo período tempo vez verão outono inverno primavera segunda-feira terça-feira quarta-feira quinta-feira
      sexta-feira sábado domingo janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro`,
    places: "aqui ali aí lá cá perto longe dentro fora acima abaixo atrás onde",
    standards: `receita instrução indicação tamanho idade peso caso circunstância necessidade gosto critério ordem tipo categoria
      nível grau costume plano previsto disposto procedimento modelo método protocolo disponibilidade capacidade preferência
      natureza política resolução edital lei decreto portaria contrato cláusula tabela figura anexo calendário cronograma
      regulamento regimento estatuto orientação especificação padrão exigência demanda região contexto situação artigo norma legislação regra condição termo`,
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
  supplied: { be: "ser", have: "ter", of: "de", at: "em", to: "a", go: "ir", reflexive: "-se" },
  traits: {
    dropsSubjects: true,
    hasNegativeConcord: true,
    hasProjectedRoles: true,
    hasParticiplesAsClauses: true,
    hasPrepositionalObjects: true,
    doubtsBySubjunctive: true,
  },
  valencies: valencies(),
  actionNoun: actionNouns(),
  readVerb,
  infinitiveEnding: /^(?!(?:lugar|mulher|lazer|prazer|celular|titular|militar|familiar)$)[a-zç]{2,}[aei]r$/,
  plainParticiple: (form) => form.replace(/[ao]s?$/, "o"),
  ownSpelling: /[ãõçâêôà]|[ln]h|ss[aeiou]|dade|..(?:ou|[aei]m|[ei]u|ei|ava|vel)$|eir[oa]/,
});
