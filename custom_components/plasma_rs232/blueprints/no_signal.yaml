blueprint:
  name: "Plasma display: turn off without a signal"
  description: >-
    Turns the display off once it has had no picture for a while, whether the source went
    away or the display was turned on without one. A panel refresh is left to finish, and
    the wait starts again after it. This needs the Signal present sensor. NEC and Marantz
    displays and Pioneer's PDP-424MV and PDP-614MX have it, unless they are set to Send only.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/no_signal.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    signal_sensor:
      name: Signal present sensor
      description: >-
        The sensor called "Signal present" of the display to turn off. If you choose
        another of its sensors, the right one is used.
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

trigger_variables:
  signal_sensor: !input signal_sensor

# The form cannot offer the right sensor alone. Of a display's binary sensors, only
# that one has no device class.
triggers:
  - trigger: template
    value_template: &signal_is_lost >-
      {{ device_entities(device_id(signal_sensor) or '') | select('match', 'binary_sensor[.]')
         | select('is_state', 'off') | map('state_attr', 'device_class') | select('none')
         | list != [] }}
  - trigger: template
    value_template: >-
      {{ device_entities(device_id(signal_sensor) or '') | select('match', 'binary_sensor[.]')
         | select('is_state', 'off') | map('state_attr', 'device_class') | select('none')
         | list == [] }}
  # The signal may have gone before this automation was there to see it.
  - trigger: homeassistant
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  siblings: "{{ device_entities(device_id(signal_sensor) or '') }}"
  refreshes: "{{ siblings | select('is_state_attr', 'device_class', 'running') | list }}"

actions:
  - if: >-
      {{ none not in siblings | select('match', 'binary_sensor[.]')
         | map('state_attr', 'device_class') | list }}
    then:
      - action: persistent_notification.create
        data: >-
          {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
              'message': 'This automation cannot work: the display has no Signal present sensor, or that sensor is disabled.'} }}
      - stop: The display has no Signal present sensor
  - action: persistent_notification.dismiss
    data:
      notification_id: "{{ this.entity_id }}"
  - condition: template
    value_template: *signal_is_lost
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
