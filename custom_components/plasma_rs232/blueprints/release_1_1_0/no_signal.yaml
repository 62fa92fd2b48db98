blueprint:
  name: "Plasma display: turn off without a signal"
  description: >-
    Turns the display off once it has had no picture for a while, whether the source went
    away or the display was turned on without one. A panel refresh is left to finish, and
    the wait starts again after it. This needs the Signal present sensor, which the
    PDP-503CMX and its siblings and displays on a one-way cable do not have.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/no_signal.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    signal_sensor:
      name: Signal present sensor
      description: >-
        The sensor called "Signal present" of the display to turn off. With any other
        sensor, nothing happens.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: binary_sensor
    wait:
      name: Time without a signal
      description: How long the display stays on without a picture.
      default:
        minutes: 10
      selector:
        duration:

# Every change of the sensor ends the wait that was under way.
mode: restart

triggers:
  - trigger: state
    entity_id: !input signal_sensor
    to: ~
  # The signal may have gone before this automation was there to see it.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  signal_sensor: !input signal_sensor
  siblings: "{{ device_entities(device_id(signal_sensor) or '') }}"
  refreshes: "{{ siblings | select('is_state_attr', 'device_class', 'running') | list }}"

actions:
  - condition: state
    entity_id: !input signal_sensor
    state: "off"
  - alias: It is not one of the fault sensors, which are off all day
    condition: template
    value_template: "{{ state_attr(signal_sensor, 'device_class') is none }}"
  - alias: Wait for the whole time to pass without a panel refresh
    repeat:
      sequence:
        - wait_template: "{{ refreshes | select('is_state', 'on') | list == [] }}"
        - wait_template: "{{ refreshes | select('is_state', 'on') | list != [] }}"
          timeout: !input wait
      until: "{{ not wait.completed }}"
  - action: media_player.turn_off
    target:
      entity_id: "{{ siblings | select('match', 'media_player[.]') | list }}"
