# French. docs/contributing.md explains the parts of this file.

folders: [fr]

requests:
  input:
    fillers: [small, command, turn_on, switch, choose, watch, input, picture]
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
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture]
    sentences:
      - picture_mode + {any_picture_mode}
      - mode + {any_picture_mode}
      - image + {any_picture_mode}
      - television + mode + {any_picture_mode}
      - television + to {any_picture_mode}
      - picture_mode + to {anything}
  screen_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, amount]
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
      - television + picture + turn_off
      - television + turn_off + keep_sound
      - sound_only
  picture_on:
    fillers: [small, command, turn_on]
    sentences:
      - picture + restore
      - television + picture + restore
  channel:
    fillers: [small, command, turn_on, switch, choose, watch]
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

words:
  television: >-
    télé | tele | tv | télévision | television | téléviseur | téloche | plasma |
    moniteur | poste
  small: >-
    le | la | les | l' | un | une | du | de | d' | des | ma | mon | notre | ce | cette |
    ça | moi | nous | me | m' | je | j' | on | tu | vous | y | dans | au | ici |
    maintenant | donc | vite | juste | encore | plutôt | bien | nouveau | veux | veut |
    voudrais | aimerais | peux | peut | pourrais | pouvez | pourriez | envie | ai |
    s'il vous pla(î|i)t | s'il te plait | svp | allez | ok | bon | tout de suite |
    pour | qu'
  command: >-
    sur | en | à | a | vers | avec | comme | met[s|tre|tez] | remet[s|tre|tez] | règle |
    regle | régler | réglez | change[r|z] | fais | faire | faites | ajuste[r] | donne |
    place[r] | avoir | définis
  turn_on: active[r|z] | allume[r|z] | lance[r|z] | démarre[r] | enclenche | branche[r]
  switch: >-
    passe[r|z] | repasse[r|z] | bascule[r|z] | rebascule | va | aller | reviens |
    revenir | retourne[r] | retour | zappe[r|z] | switche[r] | commute
  choose: sélectionne[r|z] | choisis[sez] | choisir | utilise[r|z] | prends | ouvre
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
    affiché[e] | affiche | choisi[e] | branché[e] | regarde | se | trouve | donne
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
    [n']entend[s] (rien|pas [bien]|mal) [monte [un peu]]
  quieter: >-
    [baisse[r]] moins fort[e] | [plus] doucement |
    [c'est|est] [beaucoup|un peu] trop fort[e] [baisse [un peu]]
  vague: >-
    auto | automatique | automatic | normal | normale | large | plein | full | wide |
    fill | stretch | stretched | square
  reserved: on | off | marche | arrêt | veille | pause | lecture | stop | muet | sourdine | suivant
  after_hundred: et
  between_numbers: sur | par | pour | a | virgule
  around_names: le | la | l | entrée | numéro | s'il te plaît | vous

not_ours:
  - "{name}"
  - "{name} 50"
  - allume {name}
  - éteins {name}
  - monte {name}
  - baisse {name}
  - mets {name} à 50
  - joue {name}
  - "{name} suivant"
  - quel est {name}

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
  digital tv: >-
    tnt | [télé|télévision] numérique | (télé|tv|télévision) (digitale|normale)
  analog tv: >-
    [télé|télévision] analogique

numbers: {une: 1, quatre vingt: 80, septante: 70, nonante: 90, tiers: 3, neuvième: 9, neuvièmes: 9}
