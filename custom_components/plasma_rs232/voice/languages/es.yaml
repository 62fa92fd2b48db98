# Spanish. ../shared_requests.yaml explains the parts of this file.

variants: [es]

requests:
  input:
    fillers: [small, command, turn_on, switch, choose, watch, input, picture, and_then]
    sentences:
      - "{input}"
      - switch + to {any_input}
      - television + to {any_input}
      - "{any_input} + to television"
      - source + {any_input}
      - television + input + {any_input}
      - play + {input}
      - "{connector} {number}"
      - input-video_input {number}
      - input + to {number}
      - television + input + to {anything}
  picture_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, and_then]
    sentences:
      - picture_mode + {any_picture_mode}
      - mode + {any_picture_mode}
      - image + {any_picture_mode}
      - television + to {any_picture_mode}
      - picture_mode + to {anything}
  screen_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, amount, and_then]
    sentences:
      - screen_mode + {any_screen_mode}
      - "{screen_mode}"
      - picture + {any_screen_mode}
      - television + {any_screen_mode}
      - screen_mode + to {anything}
  picture_off:
    fillers: [small, command, switch, keep_sound, only, mode]
    sentences:
      - picture + turn_off
      - television + turn_off + keep_sound
      - sound_only
  picture_on:
    fillers: [small, command, switch, turn_on, watch]
    sentences:
      - picture + restore
  channel:
    fillers: [small, command, turn_on, switch, choose, watch, and_then]
    sentences:
      - channel {number}
      - channel + to {number}
      - the {channel}
      - switch + to {channel}
  next_channel:
    fillers: [small, command, switch, choose, watch]
    sentences:
      - channel + next
      - zap_on
  previous_channel:
    fillers: [small, command, switch, choose, watch]
    sentences:
      - channel + previous
  ask_input:
    fillers: [small, question]
    sentences:
      - what + input
      - television + set_to
  ask_volume:
    fillers: [small, question, level]
    sentences:
      - what + volume
      - how_loud
  ask_picture_mode:
    fillers: [small, question]
    sentences:
      - what + picture_mode
      - what + television + mode
      - what + image + mode
  ask_screen_mode:
    fillers: [small, question, picture]
    sentences:
      - what + screen_mode
  volume:
    fillers: [small, command, percent, level]
    sentences:
      - volume + {level}
      - volume + up_or_down + at {level}
      - television + up_or_down + at {level}
      - television + {level} percent
  louder:
    fillers: [small, command, amount, volume, level]
    sentences:
      - louder
      - volume + up
      - television + up
  quieter:
    fillers: [small, command, amount, volume, level]
    sentences:
      - quieter
      - volume + down
      - television + down
  louder_by:
    fillers: [up]
  mute:
    sentences:
      - sound_off just_sound
  power_on:
    fillers: [small, command, switch]
    sentences:
      - television + power_on
  power_off:
    fillers: [small, command, switch, finished]
    sentences:
      - television + power_off
  ask_power:
    fillers: [asking, power_state]
    sentences:
      - is + television + power_state
  unmute:
    sentences:
      - unmute
  other_picture_mode:
    sentences:
      - former_picture_mode in_exchange_for {any_picture_mode}

words:
  television: tele | tv | televisión | television | televisor | plasma | monitor
  small: >-
    el | la | los | las | lo | le | un | una | del | de | mi | nuestra | este | esta |
    me | nos | se | aquí | ahora | ya | mismo | otra vez | nuevo | oye | venga | anda |
    vale | porfi | quiero | queremos | quisiera | gustaría | apetece | vamos | voy |
    puede | para | por | que | mejor | momento
  command: >-
    a | al | en | con | como | pon | pone[s|r] | ponga[s] | pon(me|nos|le|la|lo) |
    poner(me|nos|le|la|lo) | pónmel(a|o) | ajusta[r] | configura[r] | establece |
    deja[r] | déja(la|lo|me) | haz | hazle | hacer | dame | dale | mete | métele |
    coloca
  turn_on: >-
    activa[r|s|me] | actíva(me|le) | enciende | encender | prende | conecta[r] |
    inicia
  switch: >-
    cambia[r|s] | cámbia(me|le|la|lo|te) | cambiar(me|le|la|lo) | pasa[r|s] |
    pása(me|le|la|lo|te) | vuelve | volver | regresa[r] | ve | vete | ir | salta |
    sintoniza[r]
  choose: selecciona[r] | elige | elegir | escoge | usa[r] | utiliza[r] | abre | prueba
  watch: muestra | mostrar | muéstra(me|nos) | enseña | enséñame | ver | saca | vea
  play: jugar | juega
  to: (a|en|por) [el|la|mi] | al
  at: a | al | hasta [el]
  the: la [número]
  only: solo | sólo | solamente | pero
  input: (entrada|fuente) [de (entrada|vídeo|video)|número] | input | puerto
  source: fuente | input
  connector: hdmi | video | component | pc | av
  image: imagen
  picture: imagen | pantalla
  mode: modo | ajuste | perfil
  picture_mode: >-
    (modo|ajuste|perfil|configuración) [de] [la] imagen | modo [de] (color|vídeo)
  screen_mode: >-
    formato | (modo|tamaño) [de] [la] pantalla | tamaño de [la] imagen |
    [relación de] aspecto | proporción
  turn_off: >-
    apaga[r|s] | apága(me|le) | apagada | quita[r|s] | quíta(me|le) | desactiva[r] |
    oculta[r] | corta[r] | negro | negra | sin | fuera
  restore: >-
    enciende[s] | encender | enciénde(me|le) | prende | activa[r] | reactiva |
    recupera[r] | devuelve | devuélve(me|le) | restaura | vuelve | vuelva | pon |
    poner | ponle | ponme | muestra
  keep_sound: >-
    [pero|y] (deja|dejar|dejando|mantén|manteniendo) [solo|sólo] (el sonido|el audio|la música|la radio) [puesto|encendido] |
    (solo|sólo|solamente) [con] [el] (sonido|audio) | [pero] no el (sonido|audio) |
    [y|pero] que [se] siga (sonando|oyendo|el sonido) | (escuchar|oír)[la|lo] [la radio]
  sound_only: (solo|sólo|solamente) [con] [el] (sonido|audio) | modo (audio|radio)
  channel: (canal|cadena) [número]
  next: >-
    siguiente | próxim(o|a) | sube | subir | avanza | adelante | más | arriba |
    después
  previous: anterior | baja | bajar | atrás | retrocede | antes | menos | abajo | previo
  zap_on: (cambia|cambiar|pasa) de (canal|cadena) | otro canal
  question: >-
    está | es | estamos | estoy | tiene | tengo | tenemos | hay | a | en | con |
    puest(o|a) | seleccionad(o|a) | activ(o|a) | activad(o|a) | configurad(o|a) |
    actual | actualmente | usando | usa | viendo | dime | dices | decir | decirme |
    sabes | lleva | va | están | son | van
  what: qué | que | cuál | cual | cuánto | cuanto | cómo | dime
  set_to: en qué está [puesta] | qué (muestra|está mostrando)
  how_loud: (cómo de|qué tan) (alt(o|a)|fuerte) [está el (volumen|sonido)]
  volume: volumen | sonido | audio | voz
  level: nivel
  percent: por[ ]ciento | %
  amount: poco | poquito | poquitín | pelín | algo | tantito | punto | mucho | más
  up: >-
    sube[s] | subir[le] | súbe(le|me) | aumenta[r] | más | arriba |
    súbe(la|lo|los|las)
  down: >-
    baja[s] | bajar[le] | bája(le|me) | reduce | reducir | disminuye | menos | abajo |
    bája(la|lo|los|las)
  up_or_down: >-
    sube[s] | subir[le] | súbe(le|me|la|lo) | aumenta[r] | baja[s] | bajar[le] |
    bája(le|me|la|lo) | reduce
  louder: >-
    más (alt(o|a)|fuerte) | súbele |
    no (se oye|oigo|se escucha|escucho) [nada|bien] [súbe(le|la|lo)] |
    [está] (muy|demasiado) baj(o|a|ito|ita) [súbe(le|la|lo)] |
    [que] (casi no|apenas) se (oye|escucha) |
    [que] no (se oye|oigo|se escucha|escucho) [nada] | [está] tan baj(o|a|ita)
  quieter: >-
    más (baj(o|a|ito|ita)|flojo|floja|suave) | bájale | no tan (alt(o|a)|fuerte) |
    [está] (muy|demasiado) (alt(o|a)|fuerte) [bája(le|la|lo)] |
    [que] (está|suena) (muy|demasiado) (alt(o|a)|fuerte)
  vague: >-
    auto | automático | automatico | automática | automatica | automatic | normal |
    completo | completa | ancho | ancha | full | wide | fill | stretch | stretched |
    square
  reserved: on | off | marcha | pausa | silencio | stop | siguiente | anterior
  after_hundred: "y"
  between_numbers: a | por | coma | punto | con
  around_names: el | la | entrada | fuente | modo | número | por favor

words_for_shared_requests:
  pause: pausa | pausar | pausas | páusala
  resume: reanuda[r|s] | reanúdala | continúa | continua[r] | quita[r] la pausa
  programme: película | peli | serie | programa | reproducción
  upon: en
  by: en
  and_then: >-
    y [luego|después] (pon[me|la|le]|cambia|cámbia(la|le)|pasa|ve|selecciona|elige|muestra)
  sound: sonido | audio | volumen | voz
  sound_off: >-
    apaga[r|s] | apága(me|le) | quita[r|s] | quíta(me|le) | quitarle | desactiva[r] |
    corta[r] | sin | fuera
  sound_on: >-
    enciende[s] | encender | prende | activa[r] | actívale | reactiva | recupera[r] |
    devuelve | devuélve(me|le) | restaura | vuelve | vuelva | pon | ponle |
    poner[le] | ponerle | dale | devolver[le]
  sound_state: apagado | encendido | activado | desactivado | quitado | puesto | cortado
  mute: silencia[r] | siléncia(la|lo|me) | silencio | mute[a] | calla | enmudece
  unmute: >-
    (quita[r]|quítale|desactiva[r]) el (silencio|mute) | desilencia | desmutea |
    deja de silenciar |
    (quitar|quitarle|desactívale|saca) el (silencio|mute|modo silencio)
  muted: silenciad(a|o) | silencio | mutead(a|o) | mud(a|o) | mute | sin (sonido|volumen)
  not_muting: un | una
  is: >-
    está | esta | tiene | sigue | quedó | (le has|has|he|le he) | se ha quedado |
    dejé | he dejado | [se] (ha|han) dejado [alguien|los niños] | alguien ha |
    quién ha
  brightness: brillo | luminosidad
  contrast: contraste
  color: color[es] | saturación
  tint: tinte | matiz | tono
  sharpness: nitidez | definición
  bass: graves | bajos
  treble: agudos
  balance: balance [de audio|de[l] sonido]
  not_alone: brillo | luminosidad | tono
  brighter: >-
    más (brillante|clar(o|a)|luminos(o|a)) | aclara[r] | menos oscur(o|a) |
    [está|se ve] (muy|demasiado) oscur(o|a) | [que] no se ve (nada|bien) | más luz |
    sube la luz | súbele la luz
  darker: >-
    más oscur(o|a) | oscurece[r] | atenúa | atenuar | menos (brillante|clar(o|a)) |
    [está|se ve] (muy|demasiado) (brillante|clar(o|a)) |
    [que] [me] (deslumbra|encandila) | menos luz | brilla (demasiado|mucho)
  sharper: más nítid(o|a)
  less_sharp: menos nítid(o|a) | suaviza[r]
  more: >-
    más alto[s] | incrementa[r] |
    [está[n]|se ve[n]] (muy|demasiado) (apagad|baj|floj|pálid)(o|a|os|as) |
    se ve[n] (apagad|baj|floj|pálid)(o|a|os|as) | faltan | falta
  less: >-
    quita | quítale | más bajo[s] | demasiado[s] |
    [está[n]|se ve[n]] (muy|demasiado) ((alt|intens|saturad)(o|a|os|as)|fuerte[s]) |
    sobra[n] | [que] retumba[n] [mucho]
  left: izquierda
  right: derecha
  shift: mueve | mover | desplaza | hacia
  most: máxim(o|a) | maximo | tope
  least: mínim(o|a) | minimo
  half: mitad | medio | centro | centra[r]
  fully: del todo | por completo
  minus: menos | −
  plus: más | +
  how_much: cuánt(a|os) | cómo de (alt|fuerte)[o|a|os|as]
  how_bright: (cómo de|qué tan) brillante
  sleep_timer: >-
    temporizador de (apagado|sueño|reposo) | apagado (automático|programado) |
    sleep [timer] | temporizador
  subtitles: subtítulos [en (español|inglés)] | subtitulos
  backlight: retroiluminación | luz de fondo
  menu: menú [principal|de (ajustes|configuración)] | menu | ajustes | configuración
  other_setting: >-
    gamma | temperatura de[l] color | balance de blancos | reducción de ruido | eco |
    ahorro de energía | teletexto | guía [de programación] | ambilight | hdr |
    envolvente | ecualizador | idioma | grabación | netflix | youtube | viveza |
    intensidad | resolución | retardo | medios | subwoofer | pitido | logo | reloj |
    3d | salvapantallas
  minutes: >-
    minuto[s] | [media] hora[s] | [un|tres] cuarto[s] de hora | segundo[s] | y media
  other_command: cierra | cerrar | cancela[r] | restablece[r] | programa[r]
  state_of: en [el|la]
  or_not: dime | o no | si | todavía | o | sigue | aún
  steps: punto[s] | rayita[s] | nivel[es]
  power_on: enciende | encender | enciéndeme | prende
  power_off: apaga[r] | apágame | en (espera|standby|reposo) | quita ya
  power_state: encendid(a|o) | apagad(a|o) | prendid(a|o)
  from: de | del | desde [el]
  adding: añade | añádele | suma | súmale
  taking_off: quita | quítale | resta | réstale
  staying_on: >-
    deja (la tele|la tv|el televisor|la imagen) (encendida|encendido|puesta) [pero|y] |
    déjala encendida pero | (pero|y) deja la imagen
  briefly: >-
    un (momentito|segundo|rato|ratito) | un momento |
    que (llaman|me llaman|están llamando) [por teléfono] | que suena el teléfono |
    que (hay|son los) anuncios
  just_sound: (solo|sólo) el (sonido|audio)
  leaving: >-
    de | del | desde | quita | sal de | sal del | en (vez|lugar) (de|del) | no |
    [ya] (está bien|basta) de | se acabó | [ya] (hemos|he) terminado con
  but: sino
  delay: en | dentro de | tras | después de
  finished: >-
    [que] (nos vamos|me voy|vamos) a (dormir|la cama|cenar|comer) |
    [que] (nos vamos|me voy) | [que] (ya es|es) (tarde|hora de dormir) |
    [que] [ya] (se acabó|hemos terminado) | buenas noches | por hoy
  not_off: no (la apagues|lo apagues|apagues la tele) [solo|sólo]
  them: los | las
  another_input: (cambia|cambiar|pasa) de (entrada|fuente) | otra (entrada|fuente)
  going_off: "[programa] [para] [que] se apague [sola] | programa el apagado"
  usual: normal | estándar
  that_is: (la|el) de | o sea | en | de | a
  video_input: (entrada|fuente) de (vídeo|video)
  in_exchange_for: por [el] [modo]
  hush: >-
    [que] ((el bebé|la niña|el niño|los niños|la abuela|el abuelo|mamá|papá|tu hermano|tu hermana) (duerme[n]|está[n] durmiendo|llama|está llamando)) |
    [que] (llama|está llamando) (la abuela|el abuelo|mamá|papá) |
    [que] vas a despertar (al bebé|a la niña|al niño|a los niños|a los vecinos|a todos)

searches:
  - (pon[ga|er]|ver|escuchar|oír) {anything} en [el|la] {display} [(en|de|del) [el|la] {area}]

modes:
  picture_mode:
    normal: estándar
    theater_1: cine | película | peli
    movie: cine | peli | películas
    default: >-
      [por] defecto | predeterminada
    bright: luminos(o|a) | clar(o|a) | dinámico | vívido
    dynamic: dinámica | vívido | brillante
    game: juegos | videojuego[s]
    sport: deportes | deportivo
    pure: pura
    user: personalizad(o|a)
    optimum: óptima
  screen_mode:
    normal: 4 tercios | 4 (a|por) 3
    "4_3": 4 tercios | 4 (a|por) 3
    full: >-
      16 novenos | 16 (a|por) 9 | [pantalla] (completa|ancha|panorámica) | panorámico |
      ancho
    "14_9": 14 novenos | 14 (a|por) 9
    wide: panorámica | ancho | ancha
    zoom: amplía | ampliar | ampliada
    auto: automática
    dot_by_dot: punto a punto | píxel (a|por) píxel

names:
  Slot: Ranura
  Network: Red
  Input: Entrada
  Video: Vídeo
  Component: Componente
  SCART: Euroconector
  Analog TV: TV analógica
  Digital TV: TV digital
  Terrestrial TV: TV terrestre
  Media gallery: Galería multimedia

synonyms:
  component: componentes
  theater: teatro
  pc: ordenador | computadora | compu
  ps: play
  playstation: play
  digital tv: tdt | (tele|televisión) (digital|normal)
  analog tv: >-
    [tele|televisión] analógic(a|o)

numbers: {un: 1, una: 1, ciento: 100, tercios: 3, novenos: 9}
