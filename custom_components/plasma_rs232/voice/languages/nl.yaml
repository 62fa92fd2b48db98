# Dutch. ../shared_requests.yaml explains the parts of this file.

variants: [nl]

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
      - input {number}
      - input + to {number}
      - source + to {anything}
      - television + input + to {anything}
  picture_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, and_then]
    sentences:
      - picture_mode + {any_picture_mode}
      - mode + {any_picture_mode}
      - "{any_picture_mode} mode"
      - image + {any_picture_mode}
      - television + to {any_picture_mode}
      - picture_mode + to {anything}
  screen_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, amount, and_then]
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
    fillers: [small, command, turn_on, switch, choose, watch, and_then]
    sentences:
      - channel {number}
      - channel + to {number}
      - switch + to {channel}
  next_channel:
    fillers: [small, command, switch, choose, watch, one]
    sentences:
      - channel + next
      - zap + next
      - zap_on
  previous_channel:
    fillers: [small, command, switch, choose, watch, one, back]
    sentences:
      - channel + previous
      - zap + previous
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
  # With "er" as a filler, "doe er 15 bij" ("add 15") could set the volume to 15.
  volume:
    fillers: [small-there, command, percent, level]
    sentences:
      - volume + {level}
      - volume + up_or_down + to {level}
      - television + up_or_down + to {level}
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
  next_input:
    fillers: [one]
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
  mute:
    sentences:
      - just_sound sound_off
  unmute:
    sentences:
      - muting + lifting
      - unmute
  lacking:
    sentences:
      - sleep_timer

words:
  television: tv | t v | teevee | televisie | buis | plasma | monitor
  small: >-
    de | het | 't | een | mijn | m'n | onze | die | dat | dit | me | mij | ons | ik |
    we | wij | je | jij | u | hem | 'm | er | in | van | voor | bij | hier | maar |
    even | effe | eventjes | eens | nu | weer | snel | gewoon | dan | nog | toch |
    kan | kun | kunnen | mag | wil | willen | zou | moet | hebben | dank je [wel] |
    bedankt | hé | oké | ok | eigenlijk | qua
  command: >-
    op | naar | met | als | zet | zetten | doe | doen | maak | maken | stel |
    instellen | verander[en] | wijzig[en] | pas | aanpassen | gooi | geef | breng |
    haal | draai[en] | laat | laten
  turn_on: >-
    aan | aanzetten | aandoen | opzetten | activeer | activeren | inschakelen | terug |
    terugzetten | start[en]
  switch: >-
    schakel[en] | over | overschakelen | om | omschakelen | wissel[en] | switch[en] |
    ga | gaan | spring | zap[pen] | terugschakelen | teruggaan | overzetten
  choose: >-
    kies | kiezen | selecteer | selecteren | gebruik[en] | pak | neem | open[en] |
    probeer
  watch: toon | tonen | zien | kijk[en] | weergeven | bekijken
  play: speel | spelen | gamen
  zap: zap[pen]
  to: (op|naar|in) [de|het|mijn]
  back: terug
  one: één | eentje | 1
  only: alleen | en
  input: >-
    ingang | bron | input | (ingangs|invoer|video|beeld)bron | invoer | source |
    aansluiting
  source: bron | input | (ingangs|invoer|video|beeld)bron
  connector: hdmi | video | component | pc | av
  image: beeld
  picture: beeld | scherm | beeldscherm
  mode: modus | mode | stand | instelling | profiel | weergave
  picture_mode: (beeld|kleur)[ ](modus|mode|stand|instelling[en]|profiel)
  screen_mode: >-
    [beeld|scherm][ ](formaat|verhouding) | scherm[ ]modus | beeldgrootte |
    aspect[ ]ratio
  turn_off: >-
    uit | uitzetten | uitdoen | uitschakelen | weg | zwart | zonder | geen | donker
  restore: >-
    aan | aanzetten | aandoen | inschakelen | terug | terugzetten | weer | herstel
  keep_sound: >-
    (laat|hou|houd) [het] geluid [wel|gewoon] (aan|aan staan|doorgaan|doorspelen) |
    geluid [wel] (aan|aanlaten|aan laten|aan houden) | geluid blijft aan |
    geluid (mag|moet) (aanblijven|aan blijven) | alleen [maar] [het] (geluid|audio) |
    niet het geluid | [radio|muziek] luisteren
  sound_only: alleen [maar] [het] (geluid|audio) | (audio|radio)modus
  channel: (kanaal|zender|net|zendertje|kanaaltje) [nummer]
  next: volgend[e] | verder | omhoog | hoger | vooruit | door | boven
  previous: vorig[e] | terug | omlaag | lager | beneden | hiervoor | daarvoor | laatste
  zap_on: doorzappen | verder[ ]zappen | ander[e] (kanaal|zender)
  question: >-
    is | staat | staan | zit | zitten | heeft | op | aan | naar | met | ingesteld |
    geselecteerd | gekozen | actief | huidig[e] | momenteel | moment | gebruikt |
    gebruiken | gebruik | wordt | vertel[len] | zeg[gen] | weet | kijken | hoog | ie |
    hij | ingeschakeld
  what: welk[e] | wat | hoeveel | hoe | waarop
  set_to: waar (staat|is) | waarop | wat (toont|laat)
  how_loud: hoe (hard|luid) [staat het (geluid|volume)]
  volume: volume | geluid | geluidsniveau | geluidssterkte
  level: stand | niveau
  percent: procent | %
  amount: >-
    wat | iets | ietsje[s] | beetje | stukje | stuk | tikje | tikkeltje | veel | klein |
    tandje | streepje
  up: omhoog | hoger | verhoog | verhogen | meer
  down: omlaag | lager | verlaag | verlagen | minder | beneden
  up_or_down: >-
    omhoog | hoger | verhoog | omlaag | lager | verlaag | harder | zachter | terug
  louder: >-
    harder | luider | [staat|is] [veel|iets] te zacht |
    (hoor|versta) [er] (niets|niks) [van] | [staat|is] niet (hard|luid) genoeg |
    (hoor|versta) (bijna niets|bijna niks|hem niet|het niet) | [staat|is] zo zacht
  quieter: >-
    zachter | stiller | [staat|is] [veel|iets] te (hard|luid) |
    (niet zo|minder) (hard|luid) | staat zo hard
  vague: >-
    auto | automatisch | automatic | normaal | normal | volledig | vol | breed | full |
    wide | fill | stretch | stretched | square
  reserved: aan | uit | pauze | stil | stop | mute | harder | zachter | volgende | vorige
  after_hundred: en
  between_numbers: bij | op | tot | staat | komma | punt
  around_names: >-
    de | het | ingang | bron | modus | nummer | alsjeblieft | alstublieft | graag

words_for_shared_requests:
  pause: pauzeer | pauzeren | pauze
  resume: hervat | hervatten | verder [spelen|afspelen] | van pauze
  programme: film | serie | programma | afspelen | speel | ga
  upon: op
  at: op | naar | tot | aan naar
  by: met
  and_then: >-
    en [dan|daarna] (naar|schakel|ga|zet|kies|selecteer|wissel|switch|toon|start)
  sound: geluid | audio | volume
  sound_off: uit | uitzetten | uitdoen | uitschakelen | weg | af | zonder | eraf
  sound_on: aan | aanzetten | aandoen | inschakelen | terug | herstel
  sound_state: >-
    aan | uit | uitgeschakeld | ingeschakeld | uitgezet | aangezet | uitgedaan
  mute: demp[en] | mute[n] | stil
  unmute: >-
    unmute[n] | (dempen|demping|mute) (uit|opheffen) |
    (hef|stop) (het dempen|de demping|met dempen) | niet meer dempen | ontdemp[en] |
    van (stil|mute|dempen) [af] | uit de (stille stand|mute)
  muted: gedempt | gemute | mute | stil
  not_muting: een
  is: >-
    is | staat | heeft | heb je | heb ik | hebben we |
    (heeft|hebben) (iemand|de kinderen|papa|mama|jullie) | wie heeft
  brightness: "[beeld|scherm]helderheid"
  contrast: "[beeld]contrast"
  color: kleur[en] | [kleur]verzadiging
  tint: "[kleur]tint | kleurtoon"
  sharpness: "[beeld]scherpte"
  bass: bas[s] | bassen | lage tonen
  treble: hoge tonen | treble
  balance: "[geluids]balans"
  not_alone: helderheid
  brighter: >-
    helderder | lichter | feller | [staat|is] [veel|iets] te donker |
    niet (helder|fel|licht) genoeg | (zie|ziet) [bijna] (niets|niks) | is zo donker
  darker: >-
    donkerder | dim[men] | (minder|niet zo) (helder|fel) |
    [staat|is] [veel|iets] te (helder|fel|licht) | doet pijn aan (mijn|m'n|de) ogen |
    verblindt
  sharper: scherper
  less_sharp: minder scherp | zachter
  more: >-
    sterker | harder | te weinig |
    [is|zijn|staat|staan] [veel|iets] te (flets|bleek|zwak|laag|slap)
  less: >-
    zachter | zwakker | te veel | terug |
    [is|zijn|staat|staan] [veel|iets] te (fel|sterk|hoog|zwaar|schel) | eraf |
    het dreunt
  left: links
  right: rechts
  shift: schuif | verschuif | verder | meer
  most: max | maximum | maximaal | maximale | hoogste | hoogst
  least: min | minimum | minimaal | minimale | laagste | laagst
  half: helft | half | midden
  fully: helemaal | volledig
  minus: min | minus | −
  plus: plus | +
  how_much: hoe (hoog|sterk) | waar (staat|staan) | hoe hard
  how_bright: hoe (helder|fel|donker)
  sleep_timer: (slaap|sleep|uitschakel)[ ]timer
  subtitles: "[nederlandse|engelse] (ondertitel[s]|ondertiteling)"
  backlight: achtergrondverlichting | backlight
  menu: "[hoofd|instellingen]menu | instellingen"
  other_setting: >-
    gamma | kleurtemperatuur | witbalans | ruisonderdrukking | eco[ ][modus|stand] |
    energiebesparing | teletekst | [programma]gids | ambilight | hdr | surround |
    equalizer | taal | opname | kinderslot | netflix | youtube | levendigheid |
    intensiteit | resolutie | vertraging | middentonen | subwoofer | piepje | logo |
    klok | 3d | schermbeveiliging
  minutes: minuut | minuten | [half] uur[tje] | kwartier[tje] | anderhalf | seconden
  other_command: >-
    sluit[en] | stop[pen] | annuleer | reset | herstel | uit | aan | weg | uitzetten
  state_of: (op|in) [de|het]
  or_not: of niet | of | kijk | al | gezet | nog | laten staan | gelaten
  steps: streepje[s] | stap[pen|jes] | punt[en] | tandje[s]
  power_on: aan | aanzetten | aandoen | inschakelen
  power_off: uit | uitzetten | uitdoen | uitschakelen | op stand[ ]by
  power_state: aan | uit | (uit|aan)gezet | (in|uit)geschakeld
  from: van
  adding: erbij | bij | plus
  taking_off: eraf | af | min
  staying_on: laat (de tv|de televisie|het beeld) [maar] aan [staan] [en]
  briefly: >-
    (een|één) (momentje|moment|seconde) | de telefoon gaat | er wordt gebeld |
    ik (bel|moet bellen) | tijdens de reclame | het is reclame
  leaving: >-
    van | niet [op|naar] | in plaats van | weg van | uit |
    [we zijn|ik ben] klaar met | genoeg
  but: af | liever
  there: er
  just_sound: alleen [maar] het geluid
  delay: over | na
  finished: >-
    (we gaan|ik ga) (aan tafel|slapen|naar bed|eten|weg) [dus] |
    (het is|tijd voor) (bedtijd|bed) | de film is (afgelopen|klaar) | welterusten |
    voor vandaag | dus
  muting: dempen | demping | mute
  lifting: uit | opheffen | uitzetten | stoppen | eraf
  not_off: niet (uit|uitzetten|uitdoen) [maar] [alleen]
  them: ze
  another_input: (wissel|verander) van (bron|ingang) | andere (bron|ingang)
  going_off: uitgaan | [vanzelf] uit gaan
  usual: normaal | normale | gewone
  that_is: op | dus | in
  hush: >-
    ((de baby|de kleine|de kinderen|oma|opa|mama|papa|je (broer|broertje|zus|zusje)|de buren) (slaapt|slapen|belt|is aan het bellen)) [al] |
    (straks|anders) (wordt|worden) (de baby|de kinderen) wakker

searches:
  - (speel|kijk) {anything} {display} [(in|op|van) [de|het] {area}] [af]
  - kijk op [de|het] [{area}] {display} [(in|op|van) [de|het] {area}] naar {anything}
  - zet {anything} op [de|het] {display} op

modes:
  picture_mode:
    normal: normale | gewone
    standard: normaal | normale | gewone
    default: standaard
    theater_1: bioscoop | bios
    movie: bioscoop | bios
    bright: heldere | fel[le] | dynamisch
    dynamic: dynamische | levendig[e] | helder
    game: spelletjes | spellen
    pure: pure
    user: aangepast[e] | gebruikers
    optimum: optimale
  screen_mode:
    normal: 4 (bij|op|staat tot) 3
    "4_3": 4 (bij|op|staat tot) 3 | normaal
    full: >-
      16 (bij|op|staat tot) 9 | breed[ ]beeld | (volledig|vol) (scherm|beeld) |
      beeldvullend | schermvullend | breed | vol
    "14_9": 14 (bij|op|staat tot) 9
    zoom: inzoomen | ingezoomd | zoomen
    auto: automatische
    dot_by_dot: pixel voor pixel | 1 op 1

names:
  Slot: Sleuf
  Network: Netwerk
  Input: Ingang
  Analog TV: Analoge tv
  Digital TV: Digitale tv
  Terrestrial TV: Antenne-tv
  Media gallery: Mediagalerij

synonyms:
  digital tv: digitaal | (digitale|gewone) (televisie|tv)
  analog tv: analoog | analoge televisie

numbers: {één: 1}
