# German. ../shared_requests.yaml explains the parts of this file.

variants: [de, de-CH]

requests:
  input:
    fillers: [small, command, turn_on, switch, choose, watch, input, picture]
    sentences:
      - "{input}"
      - pick + {input} + out
      - switch + to {any_input}
      - television + to {any_input}
      - "{any_input} + to television"
      - source + {any_input}
      - television + input + {any_input}
      - input + pick + {any_input} + out
      - play + {input}
      - "{connector} {number}"
      - input {number}
      - input + to {number}
      - source + to {anything}
      - television + input + to {anything}
  picture_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture]
    sentences:
      - picture_mode + {any_picture_mode}
      - mode + {any_picture_mode}
      - "{any_picture_mode} mode"
      - image + {any_picture_mode}
      - television + to {any_picture_mode}
      - pick + picture_mode + {any_picture_mode} + out
      - picture_mode + to {anything}
  screen_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, closer, amount]
    sentences:
      - screen_mode + {any_screen_mode}
      - "{any_screen_mode} screen_mode"
      - "{screen_mode}"
      - "{screen_mode} mode"
      - picture + {any_screen_mode}
      - television + to {any_screen_mode}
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
    fillers: [small, command, turn_on, switch, choose, watch]
    sentences:
      - channel {number}
      - channel + to {number}
      - to_the {channel}
      - switch + to {channel}
  next_channel:
    fillers: [small, command, switch, choose, watch, one]
    sentences:
      - channel + next
      - zap_on
  previous_channel:
    fillers: [small, command, switch, choose, watch, one, back]
    sentences:
      - channel + previous
      - zap_back
  ask_input:
    fillers: [small, question]
    sentences:
      - what + input
      - what + television + set_to
  ask_volume:
    fillers: [small, question]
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
      - volume + up_or_down + to {level}
      - turn + volume + to {level}
      - turn + volume + up_or_down + to {level}
      - turn + television + up_or_down + to {level}
      - television + up_or_down + to {level}
      - television + {level} percent
  louder:
    fillers: [small, command, amount, volume, turn]
    sentences:
      - louder
      - volume + up
      - television + up
      - turn + volume + open
      - turn + television + open
  quieter:
    fillers: [small, command, amount, volume, turn]
    sentences:
      - quieter
      - volume + down
      - television + down
  mute:
    fillers: [upon_the, turn]
    sentences:
      - just_sound sound_off
  level:
    fillers: [turn]
  level_up:
    fillers: [turn]
    sentences:
      - turn + setting + open
  level_down:
    fillers: [turn, backing_off]
  brighter:
    fillers: [turn]
  darker:
    fillers: [turn]
  louder_by:
    fillers: [turn]
  quieter_by:
    fillers: [turn]
  next_input:
    fillers: [one]
  power_on:
    fillers: [small, command, switch]
    sentences:
      - television + power_on
      - switch_on + television + particle
  power_off:
    fillers: [small, command, switch, finished]
    sentences:
      - television + power_off
  ask_power:
    fillers: [asking, power_state]
    sentences:
      - is + television + power_state
  unmute:
    fillers: [choose]
    sentences:
      - muting + lifting
  lacking:
    sentences:
      - sleep_timer

words:
  television: >-
    fernseher[s|n] | tv[s] | fernsehgerät[s] | glotze | flimmerkiste | plasma |
    monitor
  small: >-
    der | die | das | den | dem | des | ein | eine | einen | einem | mein[e|en|em] |
    unser[e|en|em] | mir | uns | es | ihn | ich | wir | du | sie | im | in | ins |
    am | beim | bei | vom | von | für | hier | wieder | kurz | schnell | einfach |
    einmal | dann | nun | grad[e] | gern[e] | so | lieb | und | sei | kann[st] |
    können | könnte[st|n] | würde[st|n] | will | wollen | möchte[n] | hätte[n] |
    haben | lass | soll | hey | ok | okay | eigentlich | denn | vielleicht | nochmal |
    hallo | ruhig | ja
  command: >-
    auf | aufs | zu | zum | zur | nach | mit | als | stell[e|en] | einstellen |
    setz[e|en] | mach[e|en] | änder[e|n] | leg[e|en] | bring[e|en] | hol[e|en] | gib |
    tu | pack | regel | regle | regeln
  turn_on: >-
    an | anmachen | anschalten | einschalten | aktivier[e|en] | zurück | rein | her |
    starte[n]
  switch: >-
    schalt[e|en] | um | umschalten | umstellen | wechsel[e|n] | wechsle | geh[e|en] |
    spring[e|en] | zapp[e|en] | rüber | zurück(schalten|stellen|wechseln|gehen) |
    rüberschalten
  choose: >-
    wähl[e|en] | auswählen | nimm | nehmen | benutz[e|en] | verwende[n] | nutz[e|en] |
    öffne[n] | probier[e] | versuch[e]
  pick: wähl[e] | such[e]
  out: aus
  watch: zeig[e|en] | anzeigen | sehen | schauen | gucken | ansehen | anschauen
  play: spiel[e|en] | zocken | zock[e] | daddeln
  turn: dreh[e|en]
  open: auf
  to: (auf|zu|in) [die|den|das|der|dem] | zum | zur | aufs | ins
  to_the: (auf|zur|zu) (die|der|nummer) | die
  back: zurück
  one: eins | um | 1
  only: nur | bloß | aber
  input: >-
    eingang | quelle | input | (eingangs|signal|bild|video)quelle |
    (video|fernseh)eingang | anschluss
  source: quelle | input | (eingangs|signal|bild|video)quelle
  connector: hdmi | video | component | pc | av
  image: bild[es|s] | fernsehbild
  picture: bild[es|s] | fernsehbild | bildschirm[s] | display | schirm
  mode: modus | mode | einstellung | profil
  picture_mode: (bild|farb|video)[ ](modus|einstellung[en]|profil|voreinstellung)
  screen_mode: >-
    (bild|bildschirm|anzeige)[ ]format | format | seitenverhältnis |
    bild(verhältnis|größe) | bildschirmmodus
  closer: ran | heran | näher | hinein | größer
  turn_off: >-
    aus | ab | weg | ausschalten | ausmachen | abschalten | ausstellen | schwarz |
    dunkel | ohne | kein | deaktivier[e|en] | ausblenden
  restore: >-
    an | ein | einschalten | anmachen | anschalten | zurück | wieder | her |
    aktivier[e|en] | einblenden | wiederherstellen
  keep_sound: >-
    lass[e] [aber] [den] ton (an|laufen|weiterlaufen) | ton (an|anlassen|an lassen) |
    ton (weiter|laufen lassen|weiterlaufen lassen) | ton bleibt [aber] an |
    ton (soll|kann) [aber] (anbleiben|an bleiben|bleiben|weiterlaufen) |
    (nur|bloß) [den|der] ton | [radio|musik] (hören|zuhören) | nicht den ton
  sound_only: (nur|bloß) [den|der] (ton|audio) | (audio|radio)modus
  channel: (kanal|sender|programm|programmplatz|fernsehsender|sendeplatz) [nummer]
  next: >-
    nächste[r|n|s] | weiter | vor | hoch | rauf | höher | vorwärts | oben |
    weiterschalten | hochschalten
  previous: >-
    vorherige[r|n|s] | vorige[r|n|s] | letzte[r|n|s] | zurück | runter | tiefer |
    davor | unten | zurückschalten | runterschalten | vorhin | vorher
  zap_on: weiterzappen | zapp[e] [eins] weiter | (kanal|sender|programm) wechseln
  zap_back: zurückzappen | zapp[e] [eins] zurück
  question: >-
    ist | sind | steht | stehen | läuft | hat | auf | an | eingestellt | gestellt |
    ausgewählt | gewählt | aktiv | drin | sag[e|en] | weißt | verrate |
    aktuelle[r|n|s] | zurzeit | zeigt | wird | verwendet | benutzt | genutzt |
    angezeigt | mit | schauen | gucken | befindet | sich | geschaltet | eingeschaltet |
    hoch | aktiviert
  what: welche[r|n|m|s] | was | wie | worauf | wie[ ]viel
  set_to: eingestellt | gestellt | geschaltet | zeigt
  how_loud: wie laut [ist der ton]
  volume: lautstärke | ton | sound | fernsehton | fernsehlautstärke
  level: stufe
  percent: prozent | %
  amount: >-
    etwas | bisschen | bissl | bissel | wenig | tick | stück | stückchen | viel |
    deutlich | stufe | ticken | bisserl
  up: hoch | rauf | höher | erhöh[e|en] | aufdrehen | hochdrehen | raufdrehen | mehr
  down: >-
    runter | herunter | niedriger | tiefer | verringer[e|n] | reduzier[e|en] |
    senk[e|en] | runterdrehen | weniger
  up_or_down: >-
    hoch | rauf | runter | herunter | lauter | leiser | erhöh[e|en] | verringer[e|n] |
    reduzier[e|en] | senk[e|en] | (hoch|runter)drehen
  louder: >-
    lauter[machen|stellen|drehen] | [ist] [mir] [viel|etwas] zu leise [mach lauter] |
    ich (höre|hör|verstehe|versteh) (nichts|nix) | [ist] [mir] nicht laut genug |
    man (hört|versteht) [ja] (nichts|nix|kein wort|kaum was) |
    ich (verstehe|versteh|höre|hör) (kein wort|kaum was|gar nichts) | [ist] so leise
  quieter: >-
    leiser[machen|stellen|drehen] | [ist] [mir] [viel|etwas] zu laut [mach leiser] |
    nicht so laut | ist so laut
  vague: >-
    auto | automatisch | automatik | automatic | normal | voll | breit | full | wide |
    fill | stretch | stretched | square
  reserved: an | aus | ein | stumm | laut | leise | lauter | leiser | pause | stopp | weiter
  after_hundred: und
  between_numbers: zu | mal | komma | punkt
  around_names: der | die | das | den | dem | eingang | quelle | modus | nummer | bitte

words_for_shared_requests:
  pause: pausiere | pausier | pausieren | pause | anhalten
  resume: fortsetzen | weiter[ ]spielen | weiter[ ]laufen [lassen] | weiter[ ]schauen
  programme: film | serie | sendung | wiedergabe | lass
  upon: an
  upon_the: an (dem|der|meinem|unserem)
  at: auf | bis [auf]
  by: um
  sound: ton | sound | audio | fernsehton | lautstärke
  sound_off: >-
    aus | ab | weg | ausschalten | ausmachen | abschalten | ausstellen | abstellen |
    abdrehen | ohne | deaktivier[e|en] | raus
  sound_on: >-
    an | ein | einschalten | anmachen | anschalten | anstellen | zurück |
    aktivier[e|en] | her
  sound_state: >-
    an | aus | eingeschaltet | ausgeschaltet | abgestellt | (aus|an)gemacht | weg |
    abgeschaltet | ausgestellt | ausgemacht
  mute: stumm[schalten|stellen] | lautlos | mute[n] | stummschaltung (an|ein|aktivieren)
  unmute: >-
    stummschaltung (aus|aufheben|beenden|deaktivieren|ausschalten) |
    nicht mehr stumm | (heb[e]|beende|deaktiviere) die stummschaltung | entstumme[n] |
    wieder laut | (das|die) stumm[schaltung] [wieder] (aus|raus|weg) |
    stumm (aus|raus|weg)
  muted: stumm[geschaltet|gestellt] | lautlos | gemutet
  not_muting: und | ein | eine | einen
  is: >-
    ist | hat | steht | läuft | hast du | (hab|habe) ich | haben wir | ist noch |
    (hat|haben) (jemand|wer|einer|die kinder|papa|mama) | habt ihr | wer hat
  brightness: "[bild|bildschirm|fernseh|fernseher|display]helligkeit"
  contrast: "[bild|fernseh]kontrast"
  color: farbe[n] | [farb]sättigung | farbintensität
  tint: farbton | tönung
  sharpness: "[bild]schärfe"
  bass: bass | bässe | tiefen
  treble: höhen
  balance: "[ton|lautsprecher]balance"
  not_alone: helligkeit | displayhelligkeit
  brighter: >-
    heller[machen|stellen] | aufhellen | [ist] [mir] [viel|etwas] zu dunkel |
    [ist] [mir] nicht hell genug |
    [man|ich] (sieht|sehe|erkennt|erkenne) (nichts|kaum was) | [ist] [mir] so dunkel
  darker: >-
    dunkler[machen|stellen] | abdunkeln | dimm[e|en] | (nicht so|weniger) hell |
    [ist] [mir] [viel|etwas] zu hell | [das] blendet [mich] |
    [ist] [mir] [viel] zu grell | (der|es) blendet [total|so] | [ist] [mir] so hell
  sharper: schärfer | [ist] [zu] unscharf
  less_sharp: weicher | unschärfer | weniger scharf
  more: >-
    lauter | stärker | anheben | zu wenig | dreh[e] hoch |
    [ist|sind|wirkt] [mir] [viel|etwas] zu (schwach|blass|niedrig|flau|matt) |
    kräftiger | knackiger
  less: >-
    leiser | schwächer | absenken | zu viel |
    [ist|sind|wirkt] [mir] [viel|etwas] zu (stark|kräftig|hoch|grell|knallig|heftig) |
    nimm | zurück(nehmen|drehen) | rausnehmen | blasser | [es|das] (dröhnt|wummert)
  left: links
  right: rechts
  shift: verschieb[e|en] | schieb[e|en] | weiter | mehr | dreh[e|en]
  most: max | maximum | maximal[e] | höchste stufe | volle
  least: min | minimum | minimal[e] | niedrigste stufe
  half: hälfte | mitte | mittig | halbe
  fully: ganz | voll | komplett
  minus: minus | −
  plus: plus | +
  how_much: wie (hoch|stark) | wie (laut|weit)
  how_bright: wie (hell|dunkel)
  sleep_timer: (sleep|schlaf|einschlaf|ausschalt|abschalt)[ ]timer | schlummerfunktion
  subtitles: "[deutsche[n]|englische[n]] untertitel[n]"
  backlight: hintergrund(beleuchtung|licht) | backlight
  menu: "[haupt|einstellungs|fernseh]menü | einstellungen"
  other_setting: >-
    gamma | farbtemperatur | weißabgleich | schwarzwert | rauschunterdrückung |
    (eco|energiespar|stromspar)[ ][modus] | standbild | bild in bild | videotext |
    teletext | programmführer | ambilight | hdr | surround | equalizer | sprache |
    aufnahme | kindersicherung | netflix | youtube | leuchtkraft | lebendigkeit |
    auflösung | bildwiederholrate | verzögerung | stimme[n] | mitten | subwoofer |
    piepton | logo | uhr | 3d | bildschirmschoner
  minutes: >-
    minute[n] | [halbe] stunde[n] |
    [einer|eine] (viertelstunde|dreiviertelstunde|halben stunde) | einer stunde |
    anderthalb | sekunden
  other_command: >-
    dreh[e|en] | schließ[e|en] | beende[n] | zurücksetzen | ruf[e] | aufrufen |
    blend[e] | einblenden | ein | aus | weg | ausblenden | ausschalten | einschalten
  state_of: (auf|in) [der|dem|die|den] | im
  or_not: oder nicht | ob | schon | oder | noch | guck | schau | gerade
  steps: punkt[e] | stufe[n] | schritt[e]
  power_on: an | einschalten | anschalten | anmachen
  power_off: aus | ausschalten | ausmachen | abschalten | standby
  power_state: >-
    an | aus | (ein|an|aus)geschaltet | (an|aus)gemacht | (an|laufen)[ ]gelassen |
    noch
  switch_on: schalt[e]
  particle: ein
  muting: stummschaltung
  lifting: >-
    aus | aufheben | beenden | deaktivier[e|en] | ausschalten | beende | raus | weg
  from: von
  adding: plus | dazu | drauf
  taking_off: minus | weg
  staying_on: >-
    lass[e] [den (fernseher|tv)|das bild|ihn] (an|laufen) [aber|und|nur] |
    bild (an|anlassen|bleibt an) [aber|nur] |
    aber lass[e] (das bild|den fernseher) an
  briefly: >-
    [für] [einen|nen] (moment|augenblick) | das telefon klingelt | es klingelt |
    ich (telefoniere|muss telefonieren) | (in|während) der werbung |
    [es] ist werbung
  leaving: >-
    von | vom | weg von | statt | anstatt | anstelle von | nicht [auf] | raus aus |
    schluss mit | genug [von] | [wir sind|ich bin] fertig mit
  but: sondern | lieber | weg | raus
  and_then: danach
  just_sound: (nur|bloß) [den] ton
  backing_off: zurück | raus | heraus | aus | weg
  delay: in | nach
  finished: >-
    (wir gehen|ich gehe|ich geh) (schlafen|ins bett|essen|raus) |
    der film ist (aus|vorbei|zu ende) | (es gibt|zeit fürs) essen | schluss |
    feierabend | gute nacht | für heute | es reicht | wir sind fertig
  not_off: nicht (aus|ausschalten|ausmachen) [sondern] [nur]
  them: ihnen
  another_input: >-
    (quelle|eingang) (wechseln|umschalten) |
    (wechsel[e]|wechsle) (die quelle|den eingang) | andere[r|n] (quelle|eingang)
  going_off: ausgehen | (sich|von selbst) (ausschalten|abschalten)
  usual: normal[e|es]
  that_is: also | auf | in | nämlich
  hush: >-
    ((das baby|die kleine|der kleine|die kinder|oma|opa|mama|papa|dein bruder|deine schwester|die nachbarn) (schläft|schlafen|ruft an|telefoniert|will schlafen|wollen schlafen)) [schon] |
    (sonst|du) (wacht|weckst) (das baby|die kinder|die kleine) [auf]

searches:
  - spiel[e] {anything} {display} [[im|in der|in dem] {area}] [ab]
  - "{anything} {display} [[im|in der|in dem] {area}] (starten|[ab]spielen|[an]schauen)"

modes:
  picture_mode:
    normal: normale[n|s|r]
    standard: normale[n|s|r]
    theater_1: kino | film | spielfilm
    movie: kino | spielfilm | filme
    bright: helle[n|s|r] | dynamisch
    dynamic: dynamik | dynamische[n|s|r] | lebhaft | hell
    game: spiele | zocker
    user: benutzerdefiniert
    optimum: optimale[n|s|r]
    default: werkseinstellung
  screen_mode:
    normal: 4 zu 3
    "4_3": 4 zu 3
    full: 16 zu 9 | breitbild | vollbild | breit
    "14_9": 14 zu 9
    "2_35_1": 2,35 [zu 1]
    zoom: zoome[n] | gezoomt | (ran|rein|heran)zoomen | vergrößer[e|n]
    auto: automatisch[e|es] | automatik
    dot_by_dot: pixel für pixel | pixelgenau | punktgenau | 1 zu 1

names:
  Slot: Steckplatz
  Network: Netzwerk
  Input: Eingang
  Component: Komponente
  Analog TV: Analog-TV
  Digital TV: Digital-TV
  Terrestrial TV: Antennen-TV
  Media gallery: Mediengalerie

synonyms:
  component: komponenten
  pc: rechner
  digital tv: >-
    digital[es|e|en|em][ ](fernsehen|tv) | digitalfernseh(en|programm) |
    [normale[s|n]] (fernsehen|fernsehprogramm)
  analog tv: analog[es|e|en|em][ ](fernsehen|tv)

numbers: {zwo: 2, hundert: 100}
