/** What facts and triples know of Spanish. */
import { wordList } from "@hondo/collections";
import type { FactWords } from "../fact-words.js";
import { verbOfParticiple } from "./participles.js";

/** Nouns in `-o`, `-or` and `-nte` stand for their feminines too. */
const withFeminines = (nouns: string): string => `${nouns} ${nouns.replace(/(?:o|(?<=or)|(?<=nt)e)(?=\s|$)/g, "a")}`;

/** Most nouns of action show it by their ending. A few with such an ending name a body or a thing. */
const actionNouns = (): RegExp => {
  const endings = "ción sión xión miento aje tenencia asistencia permanencia transferencia comparecencia";
  const others = `venta compra reventa compraventa uso consumo acceso entrada salida paso ingreso egreso pago cobro abono entrega
    envío retiro retirada copia caza pesca tala quema baño fuego juego tránsito tráfico transporte comercio porte cultivo vertido
    depósito alquiler arriendo subarriendo traspaso traslado cambio despido trabajo ejercicio registro reembolso reintegro
    descarga carga apertura cierre reserva firma publicidad propaganda suministro expendio anuncio préstamo reparto ensayo
    sacrificio maltrato voto vuelo acampada recogida captura lectura escritura limpieza control examen análisis manejo desarrollo
    dictado empleo bloqueo sorteo muestreo`;
  const things =
    "asociación población institución organización comisión corporación fundación federación nación región obligación";
  const any = (words: string): string => `(?:${wordList(words).join("|")})$`;
  return new RegExp(`^(?!${any(things)})(?:.*${any(endings)}|${any(others)})`);
};

export const factWords = (): FactWords => ({
  cues: {
    not: "no",
    never: `nunca, jamás, jamas, tampoco, ni, ni siquiera, ni tan siquiera, nunca jamás, nunca más, en absoluto,
      en ningún caso|momento|modo|supuesto, en ninguna circunstancia|ocasión|parte, bajo ningún concepto|pretexto|motivo,
      bajo ninguna circunstancia|condición, de ningún modo, de ninguna manera|forma, por ningún motivo|concepto,
      en|de modo alguno, en|de manera|forma alguna, en caso|momento alguno, bajo concepto|pretexto alguno`,
    nobody: "nadie, nada, ninguno, ningún, ningun, ninguna, ningunos, ningunas",
    without: "sin, sin que, en vez|lugar de, lejos de, ausencia de",
    only: "más que, sino",
    idiom: `no sólo|solo|solamente|únicamente|meramente, no tan sólo|solo, no obstante, no en vano|balde, no bien, no sin,
      no muy? lejos, no mucho después|antes, no hace mucho, no pocos|pocas, no más|menos de, no antes|después de,
      no más tarde|allá, no menor|mayor|inferior|superior de|a|que, o no, cómo no, ni que decir tiene, ni más ni menos, ni bien,
      sin embargo, sin duda, sin lugar a dudas, sin perjuicio de, sin más, sin cesar, sin ir más lejos, nada menos, de nada,
      antes|más que nada|nadie|nunca, mejor|peor que nadie|nunca, como nunca|nadie, de la nada, la nada, por nada,
      es decir, o sea, esto es, a saber, es más, si bien, dado que, puesto que, visto que, debido a, pese a, a pesar de,
      a partir de, mejor dicho, por supuesto, por si fuera poco, con sujeción a,
      no fue|es|será|sería sino? hasta, no por nada|casualidad, sin igual|par, sin fines|ánimo de lucro, nada más y nada menos,
      ni mucho menos, a ser posible, que yo sepa, vale decir, o lo que es lo mismo`,
    condition: `si, sólo|solo|solamente|únicamente si|cuando, salvo, salvo que|si|cuando, excepto que|si|cuando, a menos que,
      a no ser que, siempre y cuando, en el? caso de que?, en el? caso que, en caso contrario, de lo contrario, en su defecto,
      en tal caso, para el caso de que?, en el supuesto de que?, a|con condición de que?, con|bajo la condición de que?,
      con tal de? que, con tal de, a reserva de, previo|previa,
      a falta de, en defecto de, en su caso, llegado el caso, en la hipótesis|eventualidad de que?, en los casos en? que,
      en aquellos casos en? que, en el caso|supuesto en que, en ese|dicho|cuyo|otro caso, a cambio de que, suponiendo que`,
    when: `cuando, siempre que, mientras que?, en tanto que?, en cuanto, una vez que, tan pronto como, hasta que, hasta tanto,
      cada vez que, toda vez que, en la medida en? que, después de que, apenas`,
    supposing: `para que?, a fin de que?, con el fin|objeto|objetivo|propósito de que?, con objeto de que?, a efectos de que?,
      a los efectos|fines de que?, con la intención|finalidad|idea de que?, con vistas|miras a, como si, por si acaso?,
      aun si, incluso si, ni aunque, antes de? que, a punto de, en espera de que?, a la espera de que?`,
    happening: `a el, tras, después de, luego de, por, además de, aparte de, a pesar de, pese a, nada más, a fuerza de, hasta,
      antes de, a el tiempo de, gracias a, no sin`,
    source: `según, de acuerdo con|a, a juicio|decir|criterio de, en opinión|palabras de,
      en la opinión de, a el decir de`,
    perhaps: `quizá, quizás, tal vez, acaso, a lo mejor, posiblemente, probablemente, seguramente, ojalá, ojalá que,
      eventualmente, hipotéticamente, presumiblemente, en teoría, teóricamente, difícilmente, capaz que, por poco, por un pelo,
      casi no, por poco no, no|sin claro|clara|claros|claras|claramente|aparente|aparentes, sin apenas, no necesariamente`,
    almost: "casi, casi que, prácticamente",
    allegedly:
      "supuestamente, presuntamente, aparentemente, a el parecer, por lo visto, según parece, dizque, pretendidamente",
    but: "pero, sino, sino que, mas, aunque",
    or: "o, u, ni, y/o, o bien",
  },
  frames: {
    required: `tener que, tener|haber por qué, necesitar, precisar, obligar a, obligar a que, comprometer a, forzar a, exigir que?, requerir que,
      conminar a, compeler a, ordenar que?, mandar que, tener obligación|deber|necesidad|responsabilidad|carga de,
      asumir|contraer obligación|compromiso de, en obligación|deber de, ser obligación|deber|responsabilidad de?,
      necesario|preciso|obligatorio|imprescindible|indispensable|menester|forzoso|preceptivo que?, hacer falta que?,
      responsable de, corresponder, incumbir, acuerda|acuerdan|acepta|aceptan, conviene|convienen en, convienen`,
    binding: "deber de?, haber de, haber que",
    forbidden: `prohibir que?, vedar, abstener de, impedido de|para, inhabilitar para, incapaz de, imposible que?,
      imposibilitar de|para, tener prohibir|vedar, ilegal, ilícito, carecer derecho|facultad a|de|para, renunciar derecho a|de`,
    allowed: `poder, permitir que?, autorizar a|para, autorizar que?, facultar a|para, habilitar a|para, legitimar para,
      tener permitir, tener derecho a|de, tener derecho a que, tener facultad|potestad|opción|posibilidad|libertad|permiso de|para,
      tener capacidad|autorización de|para, reservar derecho|facultad a|de, gozar derecho a|de, dar derecho a, libre de|para,
      capaz de, en condición|condiciones de, posible, lícito, ser facultad|potestad|derecho|atribución de?, disponer facultad|derecho de`,
    optional: `eximir de, exento de, dispensar de, exonerar de, relevar de, innecesario que?,
      opcional|optativo|facultativo|voluntario`,
    unreal: "querer, estar a punto de, estar por, poder que, poder ser que, posible|probable|improbable que",
    modal: "saber, soler, acostumbrar a?",
    future: "ir a",
    past: "acabar de",
    plain: "estar, haber, ser",
    implying: `empezar|comenzar|echar|romper|pasar|proceder|poner a, volver a, llegar|alcanzar|acertar a, seguir, continuar,
      llevar, andar, venir, ir, quedar, resultar, permanecer, acabar por?, terminar de|por?, lograr que?, conseguir que?,
      atrever|animar|apresurar|limitar|dedicar a, tardar en, dignar a?, osar, molestar en, encargar de, hacer que?,
      dejar que?, provocar|causar|ocasionar que, ayudar a, sentir, hallar, mantener, ver, oír|escuchar, cierto|verdad que`,
    preventing: `dejar|parar|cesar de, negar|resistir|renunciar a, rehusar a?, evitar que?, impedir que?, omitir, olvidar de?,
      desistir de, declinar, rechazar, librar de, disuadir de, falso|mentira que`,
    disputing: "negar que?, desmentir que?, descartar que, rechazar que",
  },
  classes: {
    articles: "el uno",
    common: `la los las lo un una unos unas este ese aquel su mi tu sus nuestro vuestro suyo mío tuyo yo tú él ella usted
      ello me te le les se nos os que quien cual cuyo qué quién cuál cómo dónde cuánto donde como algo alguien alguno todo otro
      cada mucho poco tanto mismo varios ambos cualquiera cualquier tal demás a ante bajo con contra de desde durante en entre
      hacia hasta mediante para por sobre y e porque pues muy más ya también aquí ahora hoy bien`,
    copulas: "ser estar",
    semiCopulas: "quedar resultar venir encontrar hallar ver seguir permanecer",
    perfects: "haber",
    frontedConditions: "de como",
    directives: `obligar forzar exigir requerir conminar compeler ordenar mandar prohibir vedar inhabilitar imposibilitar permitir
      autorizar facultar habilitar legitimar eximir dispensar exonerar relevar impedir disuadir hacer dejar ayudar ver oír
      escuchar`,
    rulings: `prohibir vedar permitir autorizar facultar obligar comprometer abstener eximir exonerar dispensar exento obligatorio
      preceptivo opcional optativo`,
    saying: `decir afirmar asegurar declarar señalar indicar explicar informar anunciar comentar contar relatar narrar manifestar
      expresar sostener mantener alegar aducir argumentar argüir añadir agregar apuntar precisar puntualizar matizar aclarar
      subrayar destacar recalcar resaltar remarcar insistir reiterar repetir advertir avisar alertar denunciar acusar
      confirmar admitir reconocer confesar revelar desvelar responder contestar replicar escribir publicar comunicar notificar
      referir mencionar detallar concluir sentenciar asentir aseverar atestiguar testificar jurar prometer garantizar
      pronosticar predecir prever estimar calcular opinar creer pensar considerar entender sospechar juzgar defender sugerir
      insinuar gritar exclamar susurrar murmurar quejar proclamar reportar exponer adelantar certificar
      afirmación declaración noticia rumor anuncio acusación creencia opinión versión argumento teoría`,
    witnessing: "ver oír escuchar provocar causar ocasionar",
    factive: `saber ignorar descubrir notar enterar recordar olvidar lamentar sentir alegrar sorprender extrañar molestar
      agradecer celebrar comprobar constatar demostrar probar comprender percatar ocurrir suceder resultar pasar ser
      hecho diferencia ventaja desventaja inconveniente salvedad particularidad lástima pena evidente obvio claro`,
    nonFactual: `querer desear esperar temer dudar imaginar soñar suponer fingir simular pretender pedir rogar solicitar proponer
      recomendar aconsejar preguntar parecer intentar procurar planear preferir confiar apostar
      posibilidad probabilidad riesgo peligro esperanza temor miedo duda sospecha hipótesis idea impresión caso supuesto prueba
      evidencia indicio constancia suposición conjetura presunción premisa sensación ilusión expectativa eventualidad
      propuesta deseo intención conjeturar especular postular presumir figurar`,
    impersonal: "haber llover nevar granizar lloviznar tronar amanecer anochecer atardecer",
    ago: "hacer",
    unaccusative: `ser estar quedar existir ocurrir suceder llegar venir ir salir entrar caer morir fallecer nacer crecer aparecer
      desaparecer surgir faltar sobrar permanecer resultar parecer pertenecer constar consistir`,
    intransitive: `correr caminar andar nadar dormir trabajar vivir hablar gritar fumar viajar comer beber cantar bailar jugar
      reír llorar conducir participar intervenir actuar acudir asistir volver regresar sonreír temblar sufrir
      ladrar roncar toser discutir saltar volar`,
    prepositional: "incluyendo excluyendo exceptuando",
    giving: `dar entregar enviar mandar regalar prestar vender ceder pagar abonar devolver ofrecer conceder otorgar transferir
      remitir decir contar comunicar notificar explicar mostrar enseñar pedir preguntar escribir presentar proporcionar facilitar`,
    reflexives: "se",
    clitics: "me te se le les lo los la las nos os",
    titles: `${withFeminines(`presidente vicepresidente expresidente director subdirector ministro viceministro exministro secretario
      subsecretario consejero delegado diputado senador gobernador intendente embajador comisario magistrado abogado procurador
      notario administrador fundador cofundador propietario dueño socio tesorero coordinador supervisor inspector encargado
      empleado funcionario asesor vocero candidato profesor catedrático maestro rector decano alumno discípulo investigador
      científico ingeniero arquitecto médico enfermero cirujano escritor autor coautor editor redactor traductor pintor escultor
      compositor productor creador inventor diseñador fotógrafo filósofo historiador biólogo físico químico matemático
      empresario banquero político entrenador seleccionador jugador delantero portero ganador sucesor predecesor heredero
      obispo arzobispo párroco emperador vecino amigo compañero aliado proveedor dramaturgo músico arqueólogo`)}
      alcalde alcaldesa concejal concejala gerente portavoz jefe jefa líder dirigente responsable titular miembro representante
      juez jueza fiscal canciller cónsul rey reina príncipe princesa duque duquesa conde condesa papa cardenal emperatriz
      general coronel capitán comandante teniente sargento almirante agente analista economista periodista corresponsal
      columnista novelista poeta poetisa artista cantante actor actriz cineasta pianista guitarrista futbolista tenista ciclista
      piloto atleta activista accionista especialista campeón campeona estudiante ayudante asistente
      capital sede filial sucursal matriz fabricante afluente barrio suburbio`,
    examples: "especialmente incluso inclusive particularmente principalmente básicamente mayormente",
    ranks: "san santa santo don doña fray sor rey reina general doctor doctora",
    givenNames: `adolfo adrián adriana agustín alberto alejandra alejandro alfonso alfredo alicia álvaro amalia amparo ana andrea
      andrés ángel ángela antonia antonio armando arturo beatriz benito bernardo borja bruno camila camilo carla carlos carmen
      carolina catalina cecilia césar claudia claudio cristian cristina cristóbal daniel daniela david diana diego dolores
      eduardo elena elisa elvira emilia emilio enrique ernesto esteban esther eugenia eugenio eva fabián federico felipe félix
      fernanda fernando francisca francisco gabriel gabriela gerardo germán gloria gonzalo graciela gregorio guadalupe guillermo
      gustavo héctor hernán horacio hugo ignacio inés irene isabel iván jaime javier jesús jimena joan joaquín jordi jorge josé
      josefa josep juan juana julia julián julio laura leonardo leonor leticia lidia lorena lorenzo lucas lucía luis luisa manuel
      manuela marcela marcelo marcos margarita maría mariana mariano mario marta martín mateo matías mauricio mercedes miguel
      miriam mónica natalia néstor nicolás noelia nora nuria olga óscar pablo paloma patricia patricio paula pedro pilar rafael
      ramiro ramón raquel raúl ricardo roberto rocío rodolfo rodrigo rosa rosario rubén salvador samuel sandra santiago sara
      sebastián sergio silvia sofía sonia susana teresa tomás valentina valeria verónica vicente víctor virginia xavier yolanda`,
    institutions: `hospital clínica universidad colegio escuela liceo instituto academia fundación asociación museo teatro
      biblioteca centro aeropuerto estadio parque premio cátedra orquesta club`,
    kinship: `${withFeminines(`hijo hermano abuelo nieto bisabuelo bisnieto tío sobrino primo esposo novio suegro cuñado hijastro
      hermanastro ahijado viudo`)} padre madre papá mamá marido mujer cónyuge pareja yerno nuera padrastro madrastra padrino
      madrina pariente familia`,
    unowned: `vez parte lado caso favor juicio opinión parecer manera modo forma vuelta regreso llegada salida muerte nacimiento
      paso cargo defecto totalidad mayoría conjunto alrededor interior lugar nombre vida uso aplicación cumplimiento entender`,
    times: `hoy ayer anoche anteayer mañana ahora antes después luego entonces siempre ya todavía aún pronto tarde temprano
      recientemente actualmente segundo minuto hora día noche madrugada mediodía medianoche semana quincena mes trimestre
      semestre año década siglo época momento fecha plazo período periodo rato tiempo vez verano otoño invierno primavera
      lunes martes miércoles jueves viernes sábado domingo enero febrero marzo abril mayo junio julio agosto septiembre
      octubre noviembre diciembre`,
    places: "aquí allí ahí allá acá cerca lejos dentro fuera arriba abajo delante detrás encima debajo donde",
    standards: `receta instrucción indicación tamaño edad peso talla caso circunstancia necesidad gusto criterio orden tipo
      categoría nivel grado costumbre plan previsto establecido dispuesto procedimiento modelo método pauta protocolo
      disponibilidad capacidad preferencia naturaleza gravedad evolución tolerancia artículo inciso norma normativa
      reglamentación legislación disposición condición término requisito interés principio regla modalidad
      especificación lineamiento parámetro pautas escala tabla fórmula proporción porcentaje anexo apartado párrafo cláusula
      prescripto prescrito estipulado acordado convenido pactado indicado señalado función uso origen ubicación zona región
      época estación contexto situación posibilidad conveniencia importancia complejidad sexo especie color forma`,
  },
  prepositions: {
    agent: "por",
    recipient: "a para",
    place: "en sobre bajo ante entre",
    origin: "desde",
    destination: "hacia hasta",
    time: "durante tras",
    cause: "por",
    purpose: "para",
    collective: "entre",
  },
  supplied: { be: "ser", have: "tener", of: "de", at: "en", to: "a", reflexive: "se" },
  traits: { dropsSubjects: true, hasNegativeConcord: true, doubtsBySubjunctive: true },
  ownSpelling: /[ñ¿¡]|ll[aeo]|ción|[^gq]ue|i[eé]n|..[ná]n$|dad$|[^s]ó$|aba[ns]?$|ron$|ía[ns]?$/,
  actionNoun: actionNouns(),
  verbOfParticiple,
  plainParticiple: (form) => form.replace(/[ao]s?$/, "o"),
});
