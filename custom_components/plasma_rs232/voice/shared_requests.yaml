# The requests whose forms are the same in every language. A language's file has their
# words, and may add fillers and sentences. After a change, run `scripts/test tests/voice`.
#
# In a list of words, `a | b` means either, and `[a]` may be left out. A sentence with one
# word outside the lists is not ours, so a new filler is safe only if it cannot change the
# meaning.
#
# This file has:
#   groups    Names for several lists.
#   requests  For each kind, its `sentences`, and the lists whose phrases are `fillers`.
#             Parts joined by `+` come in any order, with fillers, the display and its
#             area around them. Lists with a space between them follow each other.
#             `a|b` is either list, `a-b` is one without the other's phrases, and `a?` may
#             be left out. The lowest `rank` wins a sentence. `within` names the wider
#             request whose templates stand for this one's.
#
# A language's file has `requests` too, and:
#   variants  Home Assistant's variants of the language, whose skip words count.
#   words, words_for_shared_requests
#             Named lists of phrases. An input that is named by one cannot stand alone.
#   searches  Home Assistant's sentences for playing something on a named player. Ours
#             must outrank these when the player is a display.
#   forgiving The English verbs that Assist's forgiving matcher acts on.
#   modes     Everyday words for each mode. English ones count in every language.
#   names, synonyms
#             How standard input names are said, and other spellings of a word in a name.
#   numbers, after_hundred, between_numbers, around_names
#             Words beyond Unicode's spelling rules, for reading numbers and names.
#
# A sentence can have these slots:
#   {any_input}, {any_picture_mode}, {any_screen_mode}
#             Every name, but for inputs that are named by a `reserved` word.
#   {input}, {picture_mode}, {screen_mode}
#             Names that are not `vague`, and not made of Home Assistant's own words.
#   {connector}
#             A kind of socket, so that a missing input is answered as missing.
#   {number}, {channel}, {level}, {amount}
#             A number; the same if some display has a tuner; 0 to 100; a number that is
#             not also an article, in a request that lies `within` another.
#   former_input, former_picture_mode, former_level
#             The old value, such as the 50 in "from 50 to 30".
#   {anything}
#             Free text, last in a sentence, after words that no other device has.

groups:
  setting: brightness|contrast|color|tint|sharpness|bass|treble|balance
  comparative: brighter|darker|sharper|less_sharp
  direction: up|down|more|less|brighter|darker
  extreme: most|least|half
  lacking: sleep_timer|subtitles|backlight|menu|other_setting
  part: >-
    picture|input|channel|mode|picture_mode|screen_mode|{input}|{any_picture_mode}|{any_screen_mode}
  asking: small|or_not|yes_or_no
  yes_or_no: question-what
  telling: small-is
  plain: telling|command|upon|at|picture|level|steps
  # Assist's forgiving matcher acts on a sentence of these words even if it also has one
  # unknown word. So the requests that only refuse take them all as fillers.
  any_command: >-
    plain|turn_on|turn_off|switch|choose|watch|amount|by|up|down|percent|extreme|mode|volume|mute|unmute|other_command

requests:
  louder_by:
    fillers: [telling, command, upon, volume, level, steps, adding]
    sentences:
      - volume|television + up|more + by? {level} percent?
      - louder + by? {level} percent?
      - volume + adding + {level} percent?
  quieter_by:
    fillers: [telling, command, upon, volume, level, steps, taking_off]
    sentences:
      - volume|television + down|less + by? {level} percent?
      - quieter + by? {level} percent?
      - volume + taking_off + {level} percent?
  volume:
    sentences:
      - louder|quieter|volume + at {level}
      - volume + from former_level at {level}
      - volume|television + louder|quieter|up_or_down + from former_level at {level}
  # `louder` and `quieter` are fillers too, since a complaint often comes with the
  # request, as in "turn the TV up, I can't hear it".
  louder:
    fillers: [louder, up]
  quieter:
    fillers: [quieter, down, hush, not_off]
  mute:
    rank: -1
    fillers: [telling-not_muting, command, switch, sound, fully, staying_on, briefly, hush, not_off]
    sentences:
      - sound + sound_off
      - television + mute
      - not_off mute
  unmute:
    rank: -1
    fillers: [telling-not_muting, command, upon, switch, sound, sound_on]
    sentences:
      - sound + sound_on
      - television + unmute
  # Accents are ignored, so a question can have the same words as a command. The low
  # rank makes the question win.
  ask_mute:
    rank: -2
    fillers: [asking, sound]
    sentences:
      - is + television|sound + muted
      - is + sound + sound_state
  is_input:
    rank: -2
    fillers: [asking, input]
    sentences:
      - is + television + state_of {any_input}
  is_picture_mode:
    rank: -2
    fillers: [asking, mode]
    sentences:
      - is + television|image + state_of mode? {any_picture_mode} mode?
      - is + mode {any_picture_mode}
      - is + {any_picture_mode} mode
  is_screen_mode:
    rank: -2
    fillers: [asking, mode]
    sentences:
      - is + television|picture + state_of mode? {any_screen_mode} mode?
      - is + television|picture + {screen_mode}
  # `pause` and `resume` are offered only if some display has a player for an input.
  pause:
    rank: -1
    fillers: [telling, command, upon, briefly, programme]
    sentences:
      - television + pause
  resume:
    rank: -1
    fillers: [telling, command, upon, programme]
    sentences:
      - television + resume
  next_input:
    fillers: [small, command, upon, switch, choose, watch]
    sentences:
      - input + next
      - another_input
  other_input:
    fillers: [small, command, turn_on, switch, choose, watch, input, and_then, but]
    sentences:
      - leaving small? former_input + {any_input}
  other_picture_mode:
    fillers: [small, command, turn_on, switch, choose, mode, picture_mode, picture, and_then, but]
    sentences:
      - leaving small? mode? former_picture_mode mode? + {any_picture_mode}
  screen_mode:
    sentences:
      - usual that_is? {screen_mode}
  # Where Home Assistant's own sentences match too, they win and start a timer.
  timer:
    fillers: [small, command, switch, minutes, "{number}"]
    sentences:
      - television + power_off|going_off + delay + minutes

  level:
    within: unclear_level
    fillers: [plain, switch]
    sentences:
      - setting + minus? {amount} percent?
      - setting + at plus {amount} percent?
      - setting + direction + at minus|plus? {amount} percent?
      - setting + extreme
      - setting + direction + extreme
  level_up:
    within: unclear_level
    fillers: [plain, amount, fully, up, more, brighter, them]
    sentences:
      - setting + up|more|brighter
      - setting + up|more|brighter + by? {amount} percent?
      - setting + plus {amount} percent?
  level_down:
    within: unclear_level
    fillers: [plain, amount, fully, down, less, darker, them]
    sentences:
      - setting + down|less|darker
      - setting + down|less|darker + by? {amount} percent?
  balance_left:
    within: unclear_level
    fillers: [plain, amount, fully, shift]
    sentences:
      - balance + left
      - balance + left + by? {amount} percent?
  balance_right:
    within: unclear_level
    fillers: [plain, amount, fully, shift]
    sentences:
      - balance + right
      - balance + right + by? {amount} percent?
  brightness:
    rank: -1
    within: unclear_level
    fillers: [plain, up, down]
    sentences:
      - brighter|darker + at minus|plus? {amount} percent?
      - brighter|darker + extreme
  brighter:
    rank: -1
    within: unclear_level
    fillers: [plain, amount, fully, up, brighter]
    sentences:
      - brighter
      - brighter + by? {amount} percent?
  darker:
    rank: -1
    within: unclear_level
    fillers: [plain, amount, fully, down, darker]
    sentences:
      - darker
      - darker + by? {amount} percent?
  sharper:
    within: unclear_level
    fillers: [plain, amount, fully, up]
    sentences:
      - sharper
      - sharper + by? {amount} percent?
  # "Softer" can mean the sound or the picture. Where both fit, the sound wins.
  less_sharp:
    rank: 1
    within: unclear_level
    fillers: [plain, amount, fully, down]
    sentences:
      - less_sharp
      - less_sharp + by? {amount} percent?
  ask_level:
    within: unclear_level
    fillers: [small, question, picture, level, mode]
    sentences:
      - what|how_much + setting
  ask_brightness:
    within: unclear_level
    fillers: [small, question, picture]
    sentences:
      - how_bright

  # The last three requests only refuse. They match so that the forgiving matcher does
  # not get their sentences and act on them.
  lacking:
    rank: 2
    fillers: [any_command, question, what, setting, direction, minutes, lacking, "{number}"]
    sentences:
      - television|picture + lacking
      - subtitles
  unclear_level:
    rank: 3
    fillers: [any_command]
    sentences:
      - television|picture + setting|comparative|how_bright
      - setting-not_alone
  unclear:
    rank: 4
    fillers: [any_command, next, previous, "{input}", "{number}"]
    sentences:
      - television + part
