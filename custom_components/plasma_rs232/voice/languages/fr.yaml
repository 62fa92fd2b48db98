# French. ../shared_requests.yaml explains the parts of this file.

variants: [fr]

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
    fillers: [small, command, turn_on]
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
    fillers: [small, command, switch, choose, watch, back]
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
  mute:
    sentences:
      - sound_off small? just_sound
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

words:
  television: >-
    télé | tele | tv | télévision | television | téléviseur | téloche | plasma |
    moniteur | poste
  small: >-
    le | la | les | l' | un | une | du | de | d' | des | ma | mon | notre | ce |
    cette | ça | moi | nous | me | m' | je | j' | on | tu | vous | y | dans | au |
    ici | maintenant | donc | vite | juste | encore | plutôt | bien | nouveau | veux |
    veut | voudrais | aimerais | peux | peut | pourrais | pouvez | pourriez | envie |
    ai | s'il vous pla(î|i)t | s'il te plait | svp | allez | ok | bon |
    tout de suite | pour | qu' | lui | c'est bon
  command: >-
    sur | en | à | a | vers | avec | comme | met[s|tre|tez] | remet[s|tre|tez] | règle |
    regle | régler | réglez | change[r|z] | fais | faire | faites | ajuste[r] | donne |
    place[r] | avoir | définis
  turn_on: active[r|z] | allume[r|z] | lance[r|z] | démarre[r] | enclenche | branche[r]
  switch: >-
    passe[r|z] | repasse[r|z] | bascule[r|z] | rebascule | va | aller | reviens |
    revenir | retourne[r] | retour | zappe[r|z] | switche[r] | commute
  choose: >-
    sélectionne[r|z] | choisis[sez] | choisir | utilise[r|z] | prends | ouvre |
    essaie | essaye
  watch: affiche[r|z] | montre[r|z] | regarde[r] | voir
  play: joue[r]
  to: (sur|à|en|vers|pour) [le|la|l'|ma|mon] | au
  at: à | a | sur | jusqu'à
  the: la [numéro]
  back: reviens | retourne | remets
  only: seulement | uniquement | que | mais
  input: (entrée|source) [vidéo|numéro] | entree | input | port
  source: source [vidéo] | input
  connector: hdmi | video | component | pc | av
  image: image
  picture: image | écran | ecran | affichage | dalle
  mode: mode | réglage | profil | préréglage
  picture_mode: (mode|réglage|profil|préréglage) [d'|de l']image | mode (vidéo|couleur)
  screen_mode: >-
    format | (mode|taille) [d'|de l'](écran|affichage) | taille (d'|de l')image |
    ratio | proportions | rapport d'aspect
  turn_off: >-
    coupe[r|z] | éteins | eteins | éteindre | éteignez | éteint[e] | enlève | enlever |
    désactive[r] | masque[r] | cache[r] | retire | noir | sans | pas
  restore: >-
    remet[s|tre|tez] | rallume[r|z] | allume[r|z] | réactive[r] | active[r] | rétablis |
    rétablir | réaffiche[r] | affiche[r] | revenir | ramène | rends | redonne |
    récupérer | revoir | retour
  keep_sound: >-
    [mais|et|en] (garde|garder|gardant|laisse|laisser|laissant) [juste|que|seulement] (le son|la musique|la radio) [allumé] |
    (juste|seulement|que|uniquement) le son | [mais] pas le son | sans couper le son |
    [juste] écouter [la radio|la musique]
  sound_only: >-
    (juste|seulement|que|uniquement) le son | (son|audio) (seul|seulement|uniquement) |
    mode (audio|radio)
  channel: (chaîne|chaine|canal|programme) [numéro]
  next: suivant[e] | après | prochain[e] | dessus | plus | monte | avance | supérieure
  previous: >-
    précédent[e] | avant | dessous | moins | descends | recule | arrière | dernière |
    inférieure | baisse
  zap_on: zappe[r] | change[r] de chaîne
  question: >-
    est | es | c'est | sommes | sur | en | à | a | t | il | elle | actuel[le] |
    actuellement | moment | sélectionné[e] | actif | active | activé[e] | utilisé[e] |
    utilise | réglé[e] | mis[e] | dis | dire | sais | là | que | qui | cours |
    affiché[e] | affiche | choisi[e] | branché[e] | regarde | se | trouve | donne |
    sont | ils | elles | monté[e|s|es] | baissé[e|s|es] | réglé[e]s
  what: quel[le] | quoi | combien | comment | qu'est ce que c'est | dis moi | donne moi
  set_to: sur quoi | affiche quoi | qu'affiche
  volume: volume [sonore] | son | niveau sonore
  level: niveau
  percent: pour[ ]cent[s] | %
  amount: peu | petit | tout | poil | cran | légèrement | beaucoup | chouïa
  up: monte[r|z] | remonte[r] | augmente[r|z] | hausse | plus [haut] | pousse
  down: baisse[r|z] | diminue[r|z] | réduis | réduire | descends | moins | plus bas
  up_or_down: >-
    monte[r|z] | remonte[r] | augmente[r|z] | baisse[r|z] | diminue[r|z] | réduis |
    descends
  louder: >-
    [monte[r]|augmente[r]] plus fort[e] |
    [c'est|est] (trop (bas|faible)|pas assez fort[e]) [monte [un peu]] |
    [n']entend[s] (rien|pas [bien]|mal) [monte [un peu]] |
    [elle est|il est|est|c'est] trop (basse|bas|faible) |
    [n']entend[s] (plus|plus rien|presque rien|pas) |
    [est] (si|tellement) (bas|basse|faible)
  quieter: >-
    [baisse[r]] moins fort[e] | [plus] doucement |
    [c'est|est] [beaucoup|un peu] trop fort[e] [baisse [un peu]] |
    [elle est|il est] [beaucoup|un peu] trop fort[e]
  vague: >-
    auto | automatique | automatic | normal | normale | large | plein | full | wide |
    fill | stretch | stretched | square
  reserved: on | off | marche | arrêt | veille | pause | lecture | stop | muet | sourdine | suivant
  after_hundred: et
  between_numbers: sur | par | pour | a | virgule
  around_names: le | la | l | entrée | numéro | s'il te plaît | vous

words_for_shared_requests:
  pause: pause
  resume: reprends | reprendre | reprenez | relance[r|z] | enlève la pause
  programme: film | série | émission | lecture
  upon: sur
  by: de
  and_then: >-
    (et|puis|et puis|et ensuite) (met[s|tre|tez]|passe[r|z]|bascule[r|z]|va|affiche[r|z]|sélectionne[r|z]|choisis|lance)
  sound: son | audio | volume
  sound_off: >-
    coupe[r|z] | éteins | eteins | éteindre | éteignez | enlève | enlever | désactive[r] |
    retire | arrête | sans
  sound_on: >-
    remet[s|tre|tez] | rallume[r|z] | allume[r|z] | réactive[r|z] | active[r|z] |
    rétablis | rétablir | rends | redonne
  sound_state: coupé | activé | désactivé | allumé | éteint | mis
  mute: sourdine | muet[te] | mode (muet|silencieux) | silence | mute | taire
  unmute: >-
    (enlève|enlever|retire|désactive[r]|coupe|annule) (la sourdine|le [mode] muet|le mute)
  muted: sourdine | muet[te] | mode (muet|silencieux)
  not_muting: juste
  just_sound: (juste|seulement|uniquement) le son
  is: >-
    est | t'as | tu as | as tu | est ce que |
    [est ce que] (quelqu'un a|les enfants ont|tu as|vous avez) | qui a
  brightness: luminosité | luminosite
  contrast: contraste
  color: couleur[s] | saturation
  tint: teinte
  sharpness: netteté | nettete
  bass: basses | graves
  treble: aigus | aiguës
  balance: balance [audio|du son]
  not_alone: luminosité | luminosite
  brighter: >-
    plus (lumineux|lumineuse|clair[e]) | éclaircis[sez] | éclaircir | moins sombre |
    [c'est|est] [beaucoup|un peu] trop (sombre|foncé[e]) |
    [ne|n'y] (voit|vois) (rien|pas bien) | pas assez (lumineux|lumineuse|clair[e])
  darker: >-
    plus (sombre|foncé[e]) | assombris[sez] | assombrir | tamise[r] |
    moins (lumineux|lumineuse|clair[e]) |
    [c'est|est] [beaucoup|un peu] trop (lumineux|lumineuse|clair[e]) |
    [ça|elle] [m']éblouit | (fait|font) mal aux yeux
  sharper: plus net[te] | [est] [trop] flou[e]
  less_sharp: moins net[te] | adoucis | adoucir
  more: >-
    ajoute | rajoute | plus fort[e|s|es] | pas assez |
    [est|sont] trop (fade[s]|pâle[s]|terne[s]|faible[s]) | manque [de] |
    [est|sont] (fade[s]|terne[s]|délavée[s])
  less: >-
    moins fort[e|s|es] | [il y a] trop de | atténue |
    [est|sont] trop (fort[e|s|es]|vive[s]|vif[s]|saturé[e|s|es]|élevé[e|s|es]) |
    enlève | retire | ça (résonne|vibre|bourdonne) [trop]
  left: gauche
  right: droite
  shift: décale[r] | déplace[r] | plus
  most: max | maximum | maximal[e] | à fond
  least: min | minimum | minimal[e]
  half: moitié | milieu | centre[r]
  fully: complètement
  minus: moins | −
  plus: plus | +
  how_much: quel est le réglage
  how_bright: quelle luminosité
  sleep_timer: >-
    (minuterie|minuteur) (de [mise en] veille|d'arrêt|de sommeil|d'extinction) |
    minuterie | (mise en veille|arrêt) (automatique|programmé[e]) | sleep [timer] |
    programme la mise en veille
  subtitles: sous titre[s] [français|anglais] | sous titrage
  backlight: rétro[ ]éclairage
  menu: menu [principal|des réglages] | réglages | paramètres
  other_setting: >-
    gamma | température de[s] couleur[s] | balance des blancs |
    réduction d(u|e) bruit | éco | économie d'énergie | télétexte |
    guide [des programmes] | ambilight | hdr | surround | égaliseur | langue |
    enregistrement | netflix | youtube | vivacité | intensité | résolution |
    décalage | médiums | caisson | bip | logo | horloge | 3d | économiseur
  minutes: minute[s] | [demi] heure[s] | quart[s] d'heure | seconde[s] | et demie
  other_command: >-
    ferme[r] | quitte[r] | arrête[r] | annule[r] | réinitialise[r] | programme[r] |
    rends | coupe[r] | enlève | retire | désactive[r] | éteins |
    en (français|anglais)
  state_of: (sur|en) [le|la|l']
  or_not: ou pas | ou non | si | toujours | ou | encore | laissé[e] | resté[e]
  steps: point[s] | cran[s]
  power_on: allume[r|z] | rallume[r|z] | en (marche|route)
  power_off: éteins | eteins | éteindre | éteignez | coupe[r|z] | arrête[r] | en veille
  power_state: allumé[e] | éteint[e] | en veille
  from: de
  adding: ajoute | rajoute
  taking_off: enlève | retire | ôte
  staying_on: >-
    laisse (la télé|la tv|l'image) allumée [mais|et] | laisse la allumée mais |
    (mais|et) (laisse|garde) l'image
  briefly: >-
    (deux|une|un) (secondes|seconde|minutes|minute|instant|moment) |
    le téléphone sonne | on sonne | je suis au téléphone | pendant (la pub|les pubs) |
    c'est la pub
  leaving: >-
    de | du | pas | quitte | enlève | sors (de|du) | (au lieu|à la place) (de|du) |
    fini | terminé | assez de | on a fini (avec|de) | plutôt (que|qu')
  but: mais
  delay: dans | après | d'ici
  finished: >-
    on (passe|va) (à table|au lit|dormir|se coucher|manger) |
    je vais (dormir|me coucher|au lit) | c'est (fini|l'heure) | ça suffit |
    bonne nuit | à table | pour ce soir
  not_off: "[n']éteins pas [la télé] [juste|seulement]"
  them: les
  another_input: change[r] (de source|d'entrée) | autre (source|entrée)
  going_off: s'éteigne | s'éteindre | programme l'(arrêt|extinction)
  usual: normal[e] | standard
  that_is: en | c'est à dire | donc | (le|la|celle) en
  hush: >-
    ((le bébé|la petite|le petit|les enfants|mamie|papi|maman|papa|ton frère|ta sœur|ta soeur|les voisins) (dort|dorment|appelle|téléphone|est au téléphone)) |
    tu vas réveiller (le bébé|la petite|le petit|les enfants|les voisins|tout le monde)

searches:
  - (met[s|tre]|mais|passe[r]|active[r]|joue[r]|lance[r]|démarre[r]) {anything} sur [le|la] {display} [(dans|du|de|au|à) [le |la |l']{area}]

modes:
  picture_mode:
    normal: normale
    standard: normale
    theater_1: cinéma | ciné
    movie: cinéma | ciné
    default: défaut
    bright: lumineuse | clair[e] | brillant[e] | vif | dynamique
    dynamic: vif | lumineux
    game: jeux [vidéo] | jeu vidéo
    pure: pur
    user: personnalisé[e] | perso
  screen_mode:
    normal: 4 tiers | 4 sur 3 | 4/3 tiers
    "4_3": 4 tiers | 4 sur 3 | normale
    full: >-
      16 neuvième[s] | 16 sur 9 | 16/9(e|ème) | plein | écran large | large |
      panoramique
    "14_9": 14 neuvième[s] | 14 sur 9
    zoom: zoome[r] | zoomé[e] | zoom avant | agrandis
    auto: automatique
    dot_by_dot: pixel (par|pour) pixel | point (à|pour) point

names:
  Slot: Emplacement
  Network: Réseau
  Input: Entrée
  Video: Vidéo
  Component: Composante
  SCART: Péritel
  Analog TV: TV analogique
  Digital TV: TV numérique
  Terrestrial TV: TV hertzienne
  Media gallery: Galerie multimédia

synonyms:
  component: composantes | composant
  theater: théâtre
  pc: ordinateur | ordi
  ps: play
  playstation: play
  digital tv: >-
    tnt | [télé|télévision] numérique | (télé|tv|télévision) (digitale|normale)
  analog tv: >-
    [télé|télévision] analogique

numbers: {une: 1, quatre vingt: 80, septante: 70, nonante: 90, tiers: 3, neuvième: 9, neuvièmes: 9}
