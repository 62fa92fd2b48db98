blueprint:
  name: "Plasma display: day and night picture"
  description: >-
    Gives the display one picture by day and another at night, by the sun or a light
    sensor. The picture is set when the display comes on, at each change of input, and
    two minutes after it gets dark or light. The display is never turned on for it. A
    Pioneer PDP-433 or PDP-503 has no picture mode, so choose a slider for it. A Panasonic
    has neither.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/day_and_night.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    display:
      name: Display
      description: The display whose picture changes.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    day_mode:
      name: Picture mode by day
      description: Automatic is Normal, or Standard on a Pioneer television.
      default: auto
      selector: &picture_modes
        select:
          mode: dropdown
          options:
            - { value: auto, label: Automatic }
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
    night_mode:
      name: Picture mode at night
      description: Automatic is Theater 1, or Movie on a Pioneer television.
      default: auto
      selector: *picture_modes
    skipped_sources:
      name: Inputs to leave alone
      description: >-
        Name each input that has a picture of its own, such as a console's, or one that a
        scene sets. Name a PC too, since it cannot have the theater modes.
      default: []
      selector:
        text:
          multiple: true
    light:
      name: Light sensor
      icon: mdi:brightness-6
      description: Without a sensor, or while it has no value, night is when the sun is down.
      collapsed: true
      input:
        light_sensor:
          name: Sensor
          description: Choose one that the screen does not shine on.
          default: ""
          selector:
            entity:
              filter:
                domain: sensor
                device_class: illuminance
        dark_below:
          name: Night is below
          default: 20
          selector:
            number:
              min: 0
              max: 100000
              mode: box
              unit_of_measurement: lx
    levels:
      name: Slider
      icon: mdi:tune
      description: >-
        One of the display's sliders can change too. This replaces the value that each
        input has now, so write that down first.
      collapsed: true
      input:
        slider:
          name: Slider
          description: Contrast is the usual choice.
          default: ""
          selector:
            entity:
              filter:
                integration: plasma_rs232
                domain: number
        day_level:
          name: Value by day
          default: ""
          selector: &level
            number:
              mode: box
        night_level:
          name: Value at night
          default: ""
          selector: *level

mode: restart

trigger_variables:
  light_sensor: !input light_sensor
  dark_below: !input dark_below

triggers:
  - trigger: state
    entity_id: !input display
    to: "on"
  - trigger: state
    entity_id: !input display
    attribute: source
  # The two minutes let a cloud pass, or someone who walks by the sensor.
  - trigger: template
    value_template: &is_night >-
      {{ states(light_sensor) | float < dark_below
         if light_sensor and states(light_sensor) | is_number
         else is_state('sun.sun', 'below_horizon') }}
    for: { minutes: 2 }
  - trigger: template
    value_template: >-
      {{ states(light_sensor) | float >= dark_below
         if light_sensor and states(light_sensor) | is_number
         else not is_state('sun.sun', 'below_horizon') }}
    for: { minutes: 2 }

variables:
  display: !input display
  day_mode: !input day_mode
  night_mode: !input night_mode
  slider: !input slider
  day_level: !input day_level
  night_level: !input night_level
  is_night: *is_night
  # Entity IDs vary, so the picture mode is known by options that only it has.
  mode_entity: >-
    {% for each in device_entities(device_id(display) or '')
       if ['theater_1', 'movie'] | select('in', state_attr(each, 'options') or []) | list
    %}{{ each }}{% endfor %}
  modes: "{{ state_attr(mode_entity, 'options') if mode_entity else [] }}"
  chosen: "{{ night_mode if is_night else day_mode }}"
  usual: "{{ ['theater_1', 'movie'] if is_night else ['normal', 'standard'] }}"
  picture_mode: >-
    {{ usual | select('in', modes) | first | default('unchanged')
       if chosen == 'auto' else chosen }}
  level: "{{ night_level if is_night else day_level }}"
  # Both halves of the day are checked, so that a slip shows the first time.
  problem: >-
    {% set levels = [day_level, night_level] | select('is_number') | list %}
    {% set lowest, highest = state_attr(slider or display, 'min'), state_attr(slider or display, 'max') %}
    {% if [day_mode, night_mode] | reject('in', modes + ['auto', 'unchanged']) | list %}
    The display does not have a picture mode that this automation asks for.
    It has: {{ modes | join(', ') | replace('_', ' ') or 'none' }}.
    {% elif not modes and not slider %}
    The display has no picture mode. Choose a slider in this automation, if it has one.
    {% elif slider and (lowest is none or not levels) %}
    Choose the slider in this automation again, and give it a value by day and at night.
    {% elif slider and (levels | min < lowest or levels | max > highest) %}
    The values of the slider in this automation must be from {{ lowest }} to {{ highest }}.
    {% endif %}

conditions:
  - &display_is_on
    condition: state
    entity_id: !input display
    state: "on"
  # The input is read a moment after power-on, which triggers this automation again.
  - alias: The input is known, or the display cannot tell it
    condition: template
    value_template: >-
      {{ state_attr(display, 'source') is not none
         or is_state_attr(display, 'assumed_state', true) }}

actions:
  - if: "{{ problem != '' }}"
    then:
      - action: persistent_notification.create
        data: >-
          {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
              'message': problem} }}
      - stop: The display cannot have this picture
        error: true
  # The remote may have chosen another input, or standby, since the last look.
  - if: "{{ trigger.platform == 'template' }}"
    then:
      - action: homeassistant.update_entity
        data:
          entity_id: !input display
  - *display_is_on
  - repeat:
      for_each: !input skipped_sources
      sequence:
        # One template for all the data, since a name such as "2.10" would become a number.
        - action: plasma_rs232.find_source
          target:
            entity_id: !input display
          data: "{{ {'name': repeat.item} }}"
          response_variable: found
        - if: "{{ found[display].source is none }}"
          then:
            - action: persistent_notification.create
              data: >-
                {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
                    'message': found[display].message} }}
            - stop: The display has no such input
              error: true
        - if: "{{ found[display].source == state_attr(display, 'source') }}"
          then:
            - stop: This input is left alone
  - action: persistent_notification.dismiss
    data:
      notification_id: "{{ this.entity_id }}"
  - if: "{{ picture_mode != 'unchanged' }}"
    then:
      - alias: Set the mode. An input that refuses it still gets the slider's value
        action: select.select_option
        target:
          entity_id: "{{ mode_entity }}"
        data:
          option: "{{ picture_mode }}"
        continue_on_error: true
  - if: "{{ slider != '' and level is is_number }}"
    then:
      - action: number.set_value
        target:
          entity_id: "{{ slider }}"
        data:
          value: "{{ level }}"
