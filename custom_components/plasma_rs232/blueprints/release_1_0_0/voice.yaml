blueprint:
  name: "Plasma display: choose the input or a mode by voice"
  description: >-
    Teaches Assist "switch the plasma to HDMI 1", "set the plasma picture mode to
    theater one" and "set the plasma screen mode to zoom". The display is turned on
    first, and Assist says what happened. An input goes by its default name, your name
    for it or the label on the display. For a name that it does not know, Assist lists
    the ones there are and leaves the display alone. The answers are in English.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/blueprints/automation/plasma_rs232/voice.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    display:
      name: Display
      description: The display that the sentences control.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    sentences:
      name: Sentences
      icon: mdi:microphone-message
      description: >-
        For a second display, replace "plasma" in every sentence. Each sentence needs
        `{name}` where the input or mode is said, and no punctuation. `[the]` may be left
        out, and `(switch|change)` means either word.
      collapsed: true
      input:
        source_sentences:
          name: Input
          description: What you say to choose an input.
          default:
            - (switch|change) [the] plasma [over] to {name}
            - (set|switch|change) [the] plasma (input|source) to {name}
          selector:
            text:
              multiple: true
        picture_mode_sentences:
          name: Picture mode
          description: >-
            What you say to choose a picture mode. The PDP-503CMX and its siblings have
            none.
          default:
            - (set|switch|change) [the] plasma picture [mode] to {name}
            - (set|switch|change) [the] picture mode (on|of) [the] plasma to {name}
          selector:
            text:
              multiple: true
        screen_mode_sentences:
          name: Screen mode
          description: What you say to choose how the picture fills the screen.
          default:
            - (set|switch|change) [the] plasma screen [mode] to {name}
            - (set|switch|change) [the] screen mode (on|of) [the] plasma to {name}
          selector:
            text:
              multiple: true

mode: parallel

triggers:
  - trigger: conversation
    id: input
    command: !input source_sentences
  - trigger: conversation
    id: picture mode
    command: !input picture_mode_sentences
  - trigger: conversation
    id: screen mode
    command: !input screen_mode_sentences

# Names travel inside mappings, because a template whose whole result is "2.10" or
# "None" no longer gives text.
variables:
  display: !input display
  title: "{{ state_attr(display, 'friendly_name') or 'The display' }}"
  # Entity IDs can be renamed, so a mode's entity is known by an option only it has.
  mode_entity: >-
    {% set mark = {'picture mode': 'theater_1', 'screen mode': 'zoom'}.get(trigger.id) %}
    {% for each in device_entities(device_id(display) or '')
       if mark in (state_attr(each, 'options') or []) %}{{ each }}{% endfor %}
  # Each name as it is spoken, and the value that selects it.
  choices: >-
    {% set ns = namespace(pairs=[]) %}
    {% if trigger.id == 'input' %}
      {% for each in state_attr(display, 'source_list') or [] %}
        {% set ns.pairs = ns.pairs + [(each, each)] %}
      {% endfor %}
    {% elif mode_entity %}
      {% for each in state_attr(mode_entity, 'options') %}
        {% set ratios = {'14_9': '14:9', '2_35_1': '2.35:1'} %}
        {% set ns.pairs = ns.pairs + [(ratios.get(each, each | replace('_', ' ')), each)] %}
      {% endfor %}
    {% endif %}
    {{ dict(ns.pairs) }}
  # What was said, its plain form ("Theatre one." is "theater1"), and the choice that
  # has the same plain form.
  heard: >-
    {% set words = {
      'one': '1', 'two': '2', 'three': '3', 'four': '4', 'five': '5', 'six': '6',
      'seven': '7', 'eight': '8', 'nine': '9', 'ten': '10', 'fourteen': '14',
      'theatre': 'theater', 'the': '', 'by': '', 'to': '', 'point': '', 'mode': '',
      'please': ''} %}
    {% macro plain(text) -%}
      {% for word in text | lower | regex_findall('[^\\W\\d_]+|\\d+') -%}
        {{ words.get(word, word) }}
      {%- endfor %}
    {%- endmacro %}
    {% set text = trigger.slots.get('name', '') | trim(' .,!?') %}
    {% set ns = namespace(match=none) %}
    {% for each in choices if plain(text) and plain(each) == plain(text) %}
      {% set ns.match = ns.match or each %}
    {% endfor %}
    {{ {'text': text, 'plain': plain(text), 'match': ns.match} }}

# Each answer stands unless the step after it gets through.
actions:
  - set_conversation_response: "{{ title }} is unavailable. Check its connection."
  - condition: template
    value_template: "{{ states[display] is not none and states(display) != 'unavailable' }}"

  - if: "{{ trigger.id == 'input' }}"
    then:
      - action: plasma_rs232.find_source
        target:
          entity_id: !input display
        data: "{{ {'name': heard.text} }}"
        response_variable: found
      - if: "{{ found[display].source is none }}"
        then:
          - action: plasma_rs232.find_source
            target:
              entity_id: !input display
            data: "{{ {'name': heard.match or heard.plain} }}"
            response_variable: found
  - variables:
      wanted: >-
        {{ {'name': found[display].source if trigger.id == 'input' else heard.match} }}

  - set_conversation_response: >-
      {% set names = choices | list %}
      {% if names -%}
        {{ title }} has no {{ trigger.id }} called {{ heard.text or 'that' }}. You can say
        {{- ' ' ~ names[:-1] | join(', ') ~ ' or' if names[1:] else '' }} {{ names[-1] }}.
      {%- else -%}
        {{ title }} has no {{ trigger.id }} that I can set.
      {%- endif %}
  - condition: template
    value_template: "{{ wanted.name is not none }}"

  - set_conversation_response: >-
      {{ title }} did not switch to {{ wanted.name }}.
      {{ 'Check its power and its cable.' if trigger.id == 'input' else
         'It may not be answering, or the mode may not suit this picture.' }}
  - continue_on_error: true
    sequence:
      - action: media_player.turn_on
        target:
          entity_id: !input display
      - if: "{{ trigger.id == 'input' }}"
        then:
          - action: media_player.select_source
            target:
              entity_id: !input display
            data: "{{ {'source': wanted.name} }}"
        else:
          - action: select.select_option
            target:
              entity_id: "{{ mode_entity }}"
            data: "{{ {'option': choices[wanted.name]} }}"
      # A command is dropped without an error if the display is turned off meanwhile.
      - condition: template
        value_template: >-
          {{ choices[wanted.name] == states(mode_entity) if mode_entity else
             wanted.name == state_attr(display, 'source') }}
      - set_conversation_response: >-
          {{ title }} switched to {{ wanted.name }}.
