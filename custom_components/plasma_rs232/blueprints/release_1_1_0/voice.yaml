blueprint:
  name: "Plasma display: choose the input or a mode by voice"
  description: >-
    Teaches Assist "switch the plasma to HDMI 1", "set the plasma picture mode to
    theater one" and "set the plasma screen mode to zoom". The display is turned on
    first, and Assist says what happened. An input goes by its default name, your name
    for it or the label on the display. For a name that it does not know, Assist lists
    the ones there are and leaves the display alone. It answers in the language that you
    speak to it.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/voice.yaml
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
        Write these in the language that you speak. For a second display, replace "plasma"
        in every sentence. Each sentence needs `{name}` where the input or mode is said,
        and no punctuation. `[the]` may be left out, and `(switch|change)` means either
        word.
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
            What you say to choose a picture mode, or the color mode of a PDP-503CMX and
            its siblings.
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
    id: picture_mode
    command: !input picture_mode_sentences
  - trigger: conversation
    id: screen_mode
    command: !input screen_mode_sentences

variables:
  display: !input display

actions:
  # Once the display is removed or disabled, the integration may not be there to answer.
  - set_conversation_response: The display is unavailable. Check its connection.
  - condition: template
    value_template: "{{ states[display] is not none }}"
  # One template for all the data, since a name such as "2.10" would become a number.
  - action: plasma_rs232.select_spoken
    data: >-
      {{ {'display': display, 'subject': trigger.id, 'name': trigger.slots.get('name', ''),
          'language': trigger.user_input.language} }}
    response_variable: answer
  - set_conversation_response: "{{ answer.speech }}"
