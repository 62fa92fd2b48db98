blueprint:
  name: "Plasma display: protect against a paused picture"
  description: >-
    A picture that stands still can burn in. When a player stays paused, this blanks the
    picture and later turns the display off. Press play, and the picture is back. NEC and
    Marantz displays and Pioneer's PDP-424MV, PDP-614MX and PRO-1140HD cannot blank, and
    are only turned off. Nothing happens during a panel refresh.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/paused_picture.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    player:
      name: Player
      description: >-
        What is plugged into the display. Home Assistant must show it as Paused when you pause it.
      selector:
        entity:
          filter:
            domain: media_player
    display:
      name: Display
      description: The display to protect.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    source:
      name: Input
      description: >-
        The input that the player is plugged into, such as HDMI 1, or your own name for it.
        The display is left alone while it shows another.
      selector:
        text:
    blank_after:
      name: Blank the picture after
      description: How long the paused picture stays on the screen.
      default:
        minutes: 5
      selector:
        duration:
    turn_off_after:
      name: Turn off after another
      description: How much longer the display then stays on.
      default:
        minutes: 10
      selector:
        duration:

# A run lasts as long as its pause, so that it undoes only what it did itself. One more
# run may wait, and looks at how things are by then.
mode: queued
max: 2
max_exceeded: silent

trigger_variables:
  display: !input display

triggers:
  - trigger: state
    entity_id: !input player
    to: paused
  - trigger: state
    entity_id: !input display
    not_from: &on_states ["on", playing, paused, buffering]
    to: *on_states
  - trigger: state
    entity_id: !input display
    attribute: source
  - alias: A panel refresh has ended
    trigger: template
    value_template: >-
      {{ device_entities(device_id(display) or '') | select('is_state', 'on')
         | select('is_state_attr', 'device_class', 'running') | list == [] }}
  # The pause may have begun before this automation was there to see it.
  - trigger: homeassistant
    id: start
    event: start
  - trigger: event
    event_type: automation_reloaded

variables:
  player: !input player
  on_states: *on_states
  siblings: "{{ device_entities(device_id(display) or '') }}"
  # Entity IDs vary, so these are known by device classes that only they have.
  refreshes: "{{ siblings | select('is_state_attr', 'device_class', 'running') | list }}"
  blankers: "{{ siblings | select('is_state_attr', 'device_class', 'switch') | list }}"

conditions:
  - or:
      - condition: trigger
        id: start
      - &paused_and_on
        alias: The player is paused, and the display is on
        condition: template
        value_template: "{{ is_state(player, 'paused') and is_state(display, on_states) }}"

actions:
  - if:
      - condition: trigger
        id: start
    then:
      # The display's port and the player's integration may be slower to start.
      - wait_template: "{{ has_value(display) }}"
        timeout: { minutes: 5 }
        continue_on_timeout: false
    else:
      - *paused_and_on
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
  - action: persistent_notification.dismiss
    data:
      notification_id: "{{ this.entity_id }}"
  # A television does not tell by itself that its remote has chosen another input.
  - &look_at_display
    action: homeassistant.update_entity
    data:
      entity_id: !input display
  - alias: A restart has cut off the run that would have brought the picture back
    if:
      - condition: trigger
        id: start
      - "{{ state_attr(display, 'source') in [none, found[display].source] }}"
    then:
      - action: switch.turn_off
        target:
          entity_id: >-
            {{ device_entities(device_id(display)) | select('is_state', 'on')
               | select('is_state_attr', 'device_class', 'switch') | list }}
        continue_on_error: true
  - *paused_and_on
  # A player that falls asleep or drops off the network does not end the wait.
  - wait_template: &pause_is_over >-
      {{ states(player) in ['playing', 'buffering', 'idle', 'on']
         or not is_state(display, on_states)
         or state_attr(display, 'source') not in [none, found[display].source]
         or refreshes | select('is_state', 'on') | list != [] }}
    timeout: !input blank_after
  - condition: template
    value_template: "{{ not wait.completed }}"
  - *look_at_display
  - &still_paused
    alias: The paused picture is still on show
    not:
      - condition: template
        value_template: *pause_is_over
  - alias: A picture that the owner has blanked stays blank
    variables:
      to_blank: "{{ blankers | reject('is_state', 'on') | list }}"
      timed_out: null
  - alias: Blank the picture. A display that refuses is still turned off
    action: switch.turn_on
    target:
      entity_id: "{{ to_blank }}"
    continue_on_error: true
  - parallel:
      - sequence:
          - wait_template: *pause_is_over
            timeout: !input turn_off_after
          - variables:
              timed_out: "{{ not wait.completed }}"
      # The displays that have a panel refresh are asked for their input anyway.
      - alias: Whoever chooses another input with the remote is waiting for a picture
        repeat:
          while: "{{ to_blank != [] and refreshes == [] and timed_out is none }}"
          sequence:
            - wait_template: *pause_is_over
              timeout: 5
            - if: "{{ wait.completed }}"
              then:
                - delay: 0.1
              else:
                - *look_at_display
  # The picture comes back ahead of standby, so that the display never wakes up dark.
  - if: "{{ to_blank != [] }}"
    then:
      - alias: A dropout can lose the command, so it is tried for some minutes
        repeat:
          sequence:
            - wait_template: "{{ is_state(display, on_states) }}"
            - action: switch.turn_off
              target:
                entity_id: "{{ to_blank }}"
              continue_on_error: true
            - wait_template: "{{ to_blank | reject('is_state', 'off') | list == [] }}"
              timeout: 2
          until: "{{ wait.completed or repeat.index >= 60 }}"
  - condition: template
    value_template: "{{ timed_out }}"
  - *look_at_display
  - *still_paused
  - action: media_player.turn_off
    target:
      entity_id: !input display
  - alias: Wait for the end of the pause, or for someone who turns the display on
    repeat:
      sequence:
        - wait_template: &wait_is_over >-
            {{ states(player) not in ['paused', 'buffering', 'unavailable', 'unknown']
               or (is_state(display, on_states)
                   and refreshes | select('is_state', 'on') | list == []) }}
        # A panel refresh shows a moment after it has turned the display on.
        - if: "{{ is_state(display, on_states) }}"
          then:
            - delay: 0.2
      until: *wait_is_over
  - condition: state
    entity_id: !input player
    state: playing
  - action: media_player.turn_on
    target:
      entity_id: !input display
  - action: media_player.select_source
    target:
      entity_id: !input display
    data:
      source: !input source
