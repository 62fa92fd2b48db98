blueprint:
  name: "Plasma display: refresh the panel on a schedule"
  description: >-
    Runs a treatment against burn-in at a set time if the display is off, and skips it if
    the display is on, unless you choose otherwise. A display that was off turns on for the
    treatment and off again afterwards.
    Turning it on or off from Home Assistant ends the treatment early. With Send only,
    Home Assistant cannot see that someone turned the display on with its remote.
  domain: automation
  source_url: https://github.com/OWNER/plasma_rs232/blob/main/custom_components/plasma_rs232/blueprints/scheduled_refresh.yaml
  homeassistant:
    min_version: 2026.5.0
  input:
    display:
      name: Display
      description: >-
        The display to refresh. Leave it plugged in and in standby. Pioneer televisions and
        Panasonic displays have no panel refresh.
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    time:
      name: Time
      description: When the treatment starts. The screen lights up the room.
      default: "04:00:00"
      selector:
        time:
    weekdays:
      name: Days
      description: The days on which it runs.
      default: [mon]
      selector:
        select:
          multiple: true
          mode: list
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }
    duration:
      name: Duration
      description: How long the treatment lasts, at most 12 hours.
      default:
        minutes: 15
      selector:
        duration:
    treatment:
      name: Treatment
      description: >-
        Automatic is the screen wiper on models that have one, and otherwise a white
        screen. Choose the wiper only if your display has one.
      default: auto
      selector:
        select:
          options:
            - { value: auto, label: Automatic }
            - { value: wiper, label: Screen wiper }
            - { value: white, label: White screen }
            - { value: inverse, label: Inverse picture }
    even_when_on:
      name: Also while the display is on
      description: >-
        For a screen that is always on, such as a sign or a dashboard. The treatment takes
        the place of the picture, which comes back afterwards.
      default: false
      selector:
        boolean:

triggers:
  - trigger: time
    at: !input time

conditions:
  - condition: time
    weekday: !input weekdays

variables:
  duration: !input duration
  treatment: !input treatment
  even_when_on: !input even_when_on
  started: false

actions:
  # With a long poll interval, it may have been turned on since the last look.
  - action: homeassistant.update_entity
    data:
      entity_id: !input display
  - or:
      - condition: state
        entity_id: !input display
        state: ["off", unavailable]
      - alias: The screen is always on
        condition: template
        value_template: "{{ even_when_on }}"
      - alias: Run by hand
        condition: template
        value_template: "{{ trigger.platform != 'time' }}"
  - continue_on_error: true
    sequence:
      - action: plasma_rs232.refresh_panel
        target:
          entity_id: !input display
        data: "{{ dict({} if treatment == 'auto' else {'mode': treatment}, duration=duration) }}"
      - variables:
          started: true
  # Nobody is up to see an error, so it would go unnoticed week after week.
  - if: "{{ not started }}"
    then:
      - action: persistent_notification.create
        data: >-
          {{ {'notification_id': this.entity_id, 'title': this.attributes.friendly_name,
              'message': 'The panel refresh did not start. Check that the display is plugged in, '
                ~ 'and has the treatment that this automation asks for. Pioneer televisions and '
                ~ 'Panasonic displays have none. The trace of the automation has the cause.'} }}
      - stop: The panel refresh did not start
        error: true
  - action: persistent_notification.dismiss
    data:
      notification_id: "{{ this.entity_id }}"
