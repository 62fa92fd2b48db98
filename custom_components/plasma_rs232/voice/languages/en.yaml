# English. ../shared_requests.yaml explains the parts of this file.

variants: [en]

requests:
  input:
    fillers: [small, command, turn_on, switch, choose, watch, input, picture, and_then]
    sentences:
      - "{input}"
      - go_to {any_input}
      - television + to {any_input}
      - television + {any_input} + onto
      - input + {any_input}
      - television + and_then small? {any_input}
      - play + {input}
      - "{connector} {number}"
      - input {number}
      - input + to {number}
      - input + to {anything}
  picture_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, and_then]
    sentences:
      - picture_mode + {any_picture_mode}
      - mode + {any_picture_mode}
      - image + {any_picture_mode}
      - television + to {any_picture_mode}
      - picture_mode + to {anything}
  screen_mode:
    fillers: [small, command, turn_on, switch, choose, watch, mode, picture, zooming, amount, and_then]
    sentences:
      - screen_mode + {any_screen_mode}
      - "{screen_mode}"
      - picture + {any_screen_mode}
      - television + {any_screen_mode}
      - screen_mode + to {anything}
  picture_off:
    fillers: [small, command, switch, onto, keep_sound, only, mode]
    sentences:
      - picture + turn_off
      - television + turn_off + keep_sound
      - sound_only
  picture_on:
    fillers: [small, command, switch, turn_on]
    sentences:
      - picture + restore
  channel:
    fillers: [small, command, turn_on, switch, choose, watch, play, and_then]
    sentences:
      - channel {number}
      - channel + to {number}
      - television + switch + to {channel}
      - go_to {channel}
  next_channel:
    fillers: [small, command, onto, switch, choose, watch, one]
    sentences:
      - channel + next
      - another_channel
  previous_channel:
    fillers: [small, command, onto, switch, choose, watch, one, back]
    sentences:
      - channel + previous
  ask_input:
    fillers: [small, question]
    sentences:
      - what + input
      - what + television + set_to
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
    fillers: [small, question, picture, mode]
    sentences:
      - what + screen_mode
  volume:
    fillers: [small, command, onto, level, percent]
    sentences:
      - volume + {level}
      - volume + up_or_down + to {level}
      - television + up_or_down + to {level}
      - television + {level} percent
  louder:
    fillers: [small, command, onto, amount, volume, level, back]
    sentences:
      - louder
      - volume + up
      - television + up
  quieter:
    fillers: [small, command, onto, amount, volume, level, back]
    sentences:
      - quieter
      - volume + down
      - television + down
  mute:
    fillers: [upon_the, shutting]
    sentences:
      - sound + sound_off + upon television
      - sound_off just_sound + upon_the|upon television
  unmute:
    sentences:
      - television + the_mute + sound_off
  next_input:
    fillers: [one]
  # "Turn the TV on" and the like are left to Assist, which handles any make of TV.
  power_on:
    fillers: [small, putting, turning]
    sentences:
      - putting + television + power_on
      - waking + television + upward
      - television-any_make + power_on
  power_off:
    fillers: [small, putting, turning, finished]
    sentences:
      - putting|finished + television + power_off
      - shutting + television + downward
      - killing + television
      - television-any_make + power_off
  ask_power:
    rank: -2
    fillers: [asking, power_state]
    sentences:
      - did + television + power_state
  # Without the next two requests, the forgiving matcher would take their sentences for
  # a change of volume.
  timer:
    fillers: [upon]
    sentences:
      - television + timer + at {number}
  unclear_level:
    sentences:
      - not_alone + up|down
  unclear:
    fillers: [and_onto]
    sentences:
      - television + negation

words:
  television: >-
    (tv|telly|television|plasma)['s] | t v | t.v. | tele | television set | big screen |
    monitor
  small: >-
    the | a | an | my | our | this | that | it | me | us | of | for | in | at | now |
    right now | just | again | then | here | quickly | thanks | thank you | cheers |
    hey | ok | okay | i | we | you | can | could | would | will | do | mind | like |
    want | wanna | need | let's | lets | let | i'd | we'd | 's | get | have | kindly |
    instead | real quick | go ahead and | those | these
  command: >-
    to | into | set | setting | put | putting | turn | turning | make | change |
    changing | bring | give | pop | stick | adjust | take | with | as | be | leave |
    nudge | knock | bump | crank
  turn_on: on | onto | back | up on | (bring|pull|put|throw|fire) up | activate | enable
  onto: on | onto
  switch: >-
    switch | switching | flip | flick | swap | go | jump | move | tune | over | skip |
    hop | return
  choose: select | choose | pick | use | try | open | start | load
  watch: show | display | watch | see | view
  play: play
  to: (to|into|onto) [the|my|our]
  go_to: >-
    (switch|change|flip|flick|swap|go|jump|tune|return) [it] [over|back] to [the|my|our]
  back: back
  one: one | 1 | by | along | what's
  only: only
  input: input [source] | [video] source | port
  connector: hdmi | slot | video | component | pc | av
  image: picture | image
  picture: picture | image | screen | panel
  mode: mode | preset | setting[s] | profile
  picture_mode: >-
    (picture|image|video|viewing|av|color|colour) (mode|preset|setting[s]|profile|style)
  screen_mode: >-
    (screen|wide|aspect) mode | aspect [ratio] | ratio |
    (screen|picture|image) (size|format|shape|ratio) | format
  zooming: zoom in
  turn_off: >-
    off | kill | blank [out] | black [out] | hide | cut | disable | shut off | dark |
    without | no
  restore: on | back | restore | unblank | show | enable
  keep_sound: >-
    [but|and] (keep|leave) [the|just the] (sound|audio|music|radio) [on|playing|going|running] |
    (but|and) not the (sound|audio) | [with] [the] (sound|audio) [still] on |
    [and|but] [just|only] [the] (sound|audio) only | (just|only) [the] (sound|audio) |
    [so] [i|we] [just|only] [want to|can] [just|only] listen[ing] |
    [i'm|we're] (just|only) listening
  sound_only: >-
    (sound|audio) only | (just|only) [the] (sound|audio) | (radio|listening) mode
  channel: (channel|station) [number]
  next: next | up | forward | higher | following
  previous: previous | down | back | last | lower | before | prior
  another_channel: (change|switch|flip) [the] channel[s] | another channel
  question: >-
    is | are | am | it's | on | to | set | selected | active | currently | current |
    moment | using | used | use | being | tell | know | check | does | got | showing |
    watching | turned | switched | up | we're | i'm | what | which | running | playing |
    displaying | has
  what: what | what's | whats | which | tell me | check
  set_to: (set|switched|tuned) to | showing | displaying
  how_loud: how loud [is the (sound|volume)] | how (high|low) is the (sound|volume)
  volume: volume | sound | audio
  level: level
  percent: percent | per cent | %
  amount: >-
    bit | little | tad | touch | notch | more | some | slightly | tiny | lot | much |
    way | one | step | even | by | another | [a] couple [of] | few | notches |
    smidge | hair
  up: up | raise | increase | boost | higher | (crank|bump|pump|knock|whack) [it] up
  down: down | lower | decrease | reduce | drop | less | (tone|knock) [it] down
  up_or_down: >-
    up | down | raise | lower | increase | decrease | reduce | drop |
    (crank|bump) [it] up
  louder: >-
    louder | more volume |
    [it's|that's|it is|is] [a bit|a little|way|much|far] too quiet [turn it up] |
    [i|we] (can't|cannot|can barely|can hardly) hear [anything|a thing] [it] [turn it up] |
    (crank|bump|pump) it up | (isn't|is not|it's not|not|it isn't) loud enough |
    (can't|cannot) hear | [it's|is|'s] so quiet |
    [i|we] (can't|cannot) hear (a word|what they're saying)
  quieter: >-
    quieter | softer | quieten [down] | not so loud | less loud |
    [it's|that's|it is|is] [a bit|a little|way|much|far] too loud [turn it down] |
    keep it down | (not|isn't) (that|as) loud | [it's|is] so loud
  vague: auto | automatic | normal | full | wide | fill | stretch | stretched | square
  reserved: on | off | mute[d] | unmute | pause | play | resume | stop | next | previous | up | down
  after_hundred: and
  between_numbers: by | to | x | point | dot | colon
  around_names: the | input | source | mode | number | please

words_for_shared_requests:
  pause: pause
  resume: resume | unpause | un pause | continue | carry on | keep playing | off pause
  programme: film | movie | show | program[me] | episode | playback | playing
  upon: "on"
  upon_the: on (the|my|our|this|that)
  at: to
  by: by
  and_then: >-
    [and] then (switch|change|go|flip) |
    (and|then|and then) (switch|change|go|flip|flick|swap|set|put|tune|turn) [it|the input|the source|the channel] [over] to |
    (and|then|and then) (select|choose|pick|show|display|watch|use|open|put|put on|put it on|set|change|pull up|bring up)
  sound: sound | audio | volume
  sound_off: off | kill | cut | disable | shut off | without
  sound_on: on | back | restore | enable
  sound_state: on | off
  mute: mute | silence | on mute | silent | hush | shush
  unmute: unmute | un mute | off mute | mute off | unsilence
  muted: mute[d] | on mute | silent | silenced | unmuted
  not_muting: just
  just_sound: (just|only) [the] (sound|audio)
  is: >-
    is | it's | are | has | (have|has) (we|i|you|it) got | do (we|i) have |
    did (you|i|we|someone) | are we |
    did (they|he|she|somebody|anyone|anybody|the kids|the children) |
    has (someone|somebody|anyone|anybody)
  brightness: brightness
  contrast: contrast
  color: colo[u]r[s] [saturation|intensity] | saturation
  tint: tint | hue
  sharpness: sharpness
  bass: bass
  treble: treble
  balance: "[sound|audio|speaker|stereo] balance"
  not_alone: brightness | colo[u]r[s] [saturation|intensity] | saturation | hue
  brighter: >-
    brighter | brighten [it] | lighter | lighten | less dark |
    [it's|that's|is|looks] [a bit|a little|way|much|far] too (dark|dim) |
    [is] not bright enough | (can't|can barely|can hardly) see [anything|a thing] |
    (isn't|it's not) bright enough | [it's|is] so dark
  darker: >-
    darker | dimmer | (dim|darken) [it] | (less|not so) bright |
    [it's|that's|is|looks] [a bit|a little|way|much|far] too bright |
    [it's|is] (blinding|glaring|dazzling) [me] | [it] hurts my eyes |
    [it's|is] so bright
  sharper: >-
    sharper | sharpen | crisper | more sharp |
    [it's|is|looks] [a bit|a little] [too] (blurry|fuzzy|blurred)
  less_sharp: softer | soften | less sharp | [it's|is|looks] [a bit|a little] too sharp
  more: >-
    more | add | not enough | [is] too low |
    [is|are|look[s]] [a bit] too (weak|pale|dull|faint|low) |
    [is|are|look[s]] [a bit] washed out
  less: >-
    too much | [is] too high |
    [is|are|look[s]] [a bit|way] too (strong|intense|harsh|heavy|high|loud) |
    (take|knock) off | ease off | tone | back off |
    [it's|is] [a bit|way] too (boomy|bassy|tinny|shrill)
  left: left
  right: right
  shift: shift | move | pan | towards | further
  most: max | maximum | highest | full
  least: min | minimum | lowest
  half: half | halfway | half way | middle | center[ed] | centre[d]
  fully: all the way | fully | completely
  minus: minus | negative | −
  plus: plus | +
  how_much: how (high|low|much) | where's | where is | how far (up|down) | how loud
  how_bright: how (bright|dark|dim)
  sleep_timer: >-
    sleep [timer] | sleeptimer | (off|shutoff|standby) timer | auto off |
    switch itself off | turn itself off | go off by itself
  timer: timer
  subtitles: >-
    [english|french|german|spanish|dutch] (subtitle[s]|subs|caption[s]|captioning) |
    closed (caption[s]|captioning)
  backlight: backlight[s|ing] | back light[s|ing]
  menu: "[settings|main|home|setup] menu | home screen | osd | settings [screen|page]"
  other_setting: >-
    gamma | colo[u]r temperature | warmth | white balance | black level |
    noise reduction | eco | (energy|power) (saving|saver) | freeze | pip |
    picture in picture | split screen | orbiter | screen[ ]saver | overscan |
    teletext | guide | epg | ambilight | hdr | motion [smoothing] | surround |
    stereo | mono | loudness | equali(s|z)er | audio description | speaker[s] |
    headphone[s] | bluetooth | wifi | clock | language | recording | child lock |
    cec | tuner | app[s] | netflix | youtube | vividness | vibrance | vibrancy |
    luminance | luminosity | intensity | opacity | glare | reflection | resolution |
    refresh rate | frame rate | lag | [lip] sync | delay | dialog[ue] | voice[s] |
    echo | reverb | mid[s] | midrange | subwoofer | fade | fader | gain | bias |
    height | width | geometry | phase | standby light | indicator | chime | beep[s] |
    click sound | logo | banner | notification[s] | on screen display | info | 3d |
    local dimming | dimming | smoothing | shadow[s] | highlight[s] | black[s] |
    white[s] | exposure | detail | noise | grain | effect[s] | microphone | remote |
    password | parental control[s] | update[s]
  minutes: >-
    minute[s] | min[s] | hour[s] | [half] an hour | [a] quarter of an hour |
    second[s] | and a half
  other_command: >-
    power | deactivate | close | shut | exit | stop | cancel | pause | resume | reset |
    toggle | lift | volume | normal | default | warm[er] | cool[er] | high | low | from
  state_of: (on|in|to) [the]
  or_not: or not | still | if | whether | or | been
  steps: point[s] | step[s] | notch[es] | click[s] | another
  negation: don't | dont | do not | never
  and_onto: and (onto|on to|to)
  from: from
  adding: add | plus | another
  taking_off: knock | take off | off | minus
  staying_on: (leave|keep) [the (tv|telly|picture)|it] on [but|and|just]
  briefly: >-
    for a (sec|second|moment|minute|bit|while) | [the|my] phone('s| is) ringing |
    i'm on (the phone|a call) | someone's at the door |
    during the (ads|adverts|commercials)
  leaving: >-
    from | away from | (get|come) off | off | out of | not | instead of |
    rather than | (we're|i'm|we are|i am) (done|finished) with | done with |
    enough (of|with)
  but: but | and (onto|on to|to)
  delay: in | after
  putting: put | stick | pop | shut | cut | want
  power_on: on | back on
  power_off: off | (on|in|into|to) standby | to sleep
  power_state: on | off | or | been | still
  did: >-
    did (i|you|we|they|he|she|someone|somebody|anyone|anybody|the kids|the children) (leave|turn|switch|put|shut) |
    have (you|we) (left|turned|switched|got) | have i (turned|switched|got) |
    do (i|we|you) have | did (mum|mom|dad) (leave|turn|switch) |
    has (someone|somebody|anyone|anybody) (left|turned|switched) |
    who (left|turned|switched)
  finished: >-
    (i'm|we're|i am|we are) (done|finished|off to bed|going to bed|leaving) |
    (it's|time for) (bed|bedtime|dinner) | that's enough | good[ ]night |
    for (tonight|today|the night)
  not_off: (don't|do not) (turn|switch) (it|the tv|the telly) off [just|only]
  them: them | they're
  another_input: (cycle|another|a different|cycle through) [the] (input[s]|source[s])
  going_off: go off | power off
  any_make: (tv|television)['s] | t v | t.v. | television set | monitor
  turning: turn | switch
  waking: wake | fire | boot | start
  shutting: shut | power
  the_mute: "[the] mute | muting"
  upward: up
  downward: down
  usual: normal | standard | regular
  that_is: in | the | i mean | that is
  hush: >-
    ([the|my|your] (baby|kids|children|neighbo[u]rs|sister|brother)|mum|mom|dad|grandma|grandpa|granny|someone|somebody|everyone)[('s| is| are)] (asleep|sleeping|calling|on the phone|trying to sleep|complaining) |
    you'll wake [up] (the baby|the kids|everyone|the neighbo[u]rs) |
    (i|we) (can't|cannot) hear (you|myself think|each other)
  killing: kill

searches:
  - play {anything} on [the|my|our] {display} [in [the|my|our] {area}]

forgiving:
  power_verbs: turn | switch | flick | flip | power
  power_states: on | off
  switching: activate | deactivate
  opening: open | close | shut | lift
  setting: set | make | adjust | change
  playing: mute | unmute | pause | resume | next | previous | skip | back | volume

modes:
  picture_mode:
    normal: standard | regular
    standard: normal | regular
    theater_1: cinema | movie[s] | film | cinema 1 | movie 1
    theater_2: cinema 2 | movie 2
    movie: cinema | movies | film | theater
    bright: vivid | dynamic | daytime
    dynamic: vivid | bright
    game: games | gaming
    sport: sports
    user: custom
    optimum: optimal
  screen_mode:
    normal: 4:3 | 4/3 | 4x3 | 4 [by|to|x] 3 | square
    "4_3": 4:3 | 4/3 | 4x3 | 4 [by|to|x] 3 | square | normal
    full: >-
      16:9 | 16/9 | 16x9 | 16 [by|to|x] 9 | wide[ ]screen | full[ ]screen | wide |
      fill | stretch[ed]
    "14_9": 14/9 | 14x9 | 14 [by|to|x] 9
    "2_35_1": 2.35 [to 1] | cinemascope
    zoom: zoomed [in] | zoom in
    auto: automatic
    dot_by_dot: pixel (by|for|to) pixel | dot (for|to) dot | 1 to 1 | 1:1

names: {}

synonyms:
  hdmi: h d m i | h.d.m.i. | h.d.m.i
  dvi: d v i
  pc: p c | p.c. | computer
  ps: playstation | play station | p s
  playstation: play station | ps
  xbox: x box
  tv: t v | television
  analog: analogue
  theater: theatre
  digital tv: digital | (live|regular|normal) (tv|television|telly) | freeview
  analog tv: analog[ue]

numbers: {oh: 0, o: 0, hundred: 100, a hundred: 100}
