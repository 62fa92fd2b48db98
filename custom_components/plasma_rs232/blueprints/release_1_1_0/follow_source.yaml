blueprint:
  name: "Plasma display: follow a source device"
  description: >-
    When a console, player or computer starts, turns the display on and selects that
    device's input and, if you like, a picture mode. Pausing and playing do not count as
    starting, and neither does coming back from being unavailable.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/follow_source.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    source_device:
      name: Source device
      description: >-
        What is plugged into the display. It must show as off or standby while it is off.
        For one that shows as unavailable, choose its smart plug or a ping sensor.
      selector:
        entity:
          filter:
            domain: [media_player, remote, switch, binary_sensor, input_boolean]
    display:
      name: Display
      description: The display to turn on.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    source:
      name: Input
      description: >-
        The input that the device is plugged into, such as HDMI 1, or your own name for it.
      selector:
        text:
    picture_mode:
      name: Picture mode
      description: >-
        Choose one that your display has. A PC picture cannot have the theater modes. The
        PDP-503CMX and its siblings have no picture mode, and ignore this.
      default: unchanged
      selector:
        select:
          mode: dropdown
          options:
            - { value: unchanged, label: Leave as it is }
            - { value: normal, label: Normal }
            - { value: theater_1, label: Theater 1 }
            - { value: theater_2, label: Theater 2 }
            - { value: default, label: Default }
            - { value: bright, label: Bright }
            - { value: standard, label: Standard (Pioneer TV) }
            - { value: dynamic, label: Dynamic (Pioneer TV) }
            - { value: movie, label: Movie (Pioneer TV) }
            - { value: game, label: Game (Pioneer TV) }
            - { value: sport, label: Sport (Pioneer TV) }
            - { value: pure, label: Pure (Pioneer TV) }
            - { value: user, label: User (Pioneer TV) }
            - { value: optimum, label: Optimum (Pioneer TV) }
            - { value: isf_day, label: ISF day (Pioneer TV) }
            - { value: isf_night, label: ISF night (Pioneer TV) }
            - { value: isf_auto, label: ISF auto (Pioneer TV) }

mode: restart

triggers:
  - trigger: state
    entity_id: !input source_device
    from: ["off", standby]
    to: ["on", idle, playing, paused, buffering]

variables:
  display: !input display
  picture_mode: !input picture_mode
  # Entity IDs vary, so the picture mode is known by options that only it has.
  mode_entity: >-
    {% for each in device_entities(device_id(display) or '')
       if ['theater_1', 'movie'] | select('in', state_attr(each, 'options') or []) | list
    %}{{ each }}{% endfor %}

actions:
  - action: media_player.turn_on
    target:
      entity_id: !input display
  - action: media_player.select_source
    target:
      entity_id: !input display
    data:
      source: !input source
  - if: "{{ picture_mode != 'unchanged' and mode_entity != '' }}"
    then:
      - action: select.select_option
        target:
          entity_id: "{{ mode_entity }}"
        data:
          option: !input picture_mode
