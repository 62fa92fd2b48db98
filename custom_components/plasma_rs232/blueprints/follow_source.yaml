blueprint:
  name: "Plasma display: follow a source device"
  description: >-
    When a console, player or computer starts, turns the display on and selects that
    device's input and, if you like, a picture mode. Pausing and playing do not count as
    starting, and neither does coming back from being unavailable. It can also turn the
    display off with the device.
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
        Choose one that your display has. A PC picture cannot have the theater modes. A
        Pioneer PDP-433 or PDP-503 or a Panasonic has no picture mode, and ignores this.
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
    turn_off:
      name: Turn off with the device
      description: >-
        Turns the display off half a minute after the device, unless it shows another input
        by then or a panel refresh is running.
      default: false
      selector:
        boolean:

mode: restart

triggers:
  - trigger: state
    entity_id: !input source_device
    from: ["off", standby]
    to: ["on", idle, playing, paused, buffering]
  - trigger: state
    id: stopped
    enabled: !input turn_off
    entity_id: !input source_device
    from: ["on", idle, playing, paused, buffering]
    to: ["off", standby]

variables:
  source_device: !input source_device
  display: !input display
  picture_mode: !input picture_mode
  # Entity IDs vary, so the picture mode is known by options that only it has.
  mode_entity: >-
    {% for each in device_entities(device_id(display) or '')
       if ['theater_1', 'movie'] | select('in', state_attr(each, 'options') or []) | list
    %}{{ each }}{% endfor %}

actions:
  - if:
      - condition: trigger
        id: stopped
    then:
      - alias: The device may only be restarting
        delay: 30
      # A television does not tell by itself that its remote has chosen another input.
      - action: homeassistant.update_entity
        data:
          entity_id: !input display
    else:
      - action: media_player.turn_on
        target:
          entity_id: !input display
  - action: plasma_rs232.find_source
    target:
      entity_id: !input display
    data:
      name: !input source
    response_variable: found
  - if: "{{ found[display].source is none }}"
    then:
      - action: persistent_notification.create
        data: >-
          {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
              'message': found[display].message} }}
      - stop: The display has no such input
        error: true
  - if:
      - condition: trigger
        id: stopped
    then:
      - alias: The device is still off, and the display shows nothing else
        condition: template
        value_template: >-
          {{ states(source_device) in ['off', 'standby', 'unavailable', 'unknown']
             and not is_state(display, 'off')
             and state_attr(display, 'source') in [none, found[display].source]
             and device_entities(device_id(display)) | select('is_state', 'on')
                 | select('is_state_attr', 'device_class', 'running') | list == [] }}
      - action: media_player.turn_off
        target:
          entity_id: !input display
    else:
      - action: persistent_notification.dismiss
        data:
          notification_id: "{{ this.entity_id }}"
      - action: media_player.select_source
        target:
          entity_id: !input display
        data:
          source: !input source
      - condition: template
        value_template: "{{ picture_mode != 'unchanged' and mode_entity != '' }}"
      - if: "{{ picture_mode in state_attr(mode_entity, 'options') }}"
        then:
          - action: select.select_option
            target:
              entity_id: "{{ mode_entity }}"
            data:
              option: !input picture_mode
        else:
          - action: persistent_notification.create
            data: >-
              {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
                  'message': 'The display does not have the picture mode that this automation asks for. It has: '
                    ~ state_attr(mode_entity, 'options') | join(', ') | replace('_', ' ') ~ '.'} }}
          - stop: The display has no such picture mode
            error: true
