views:
  - title: Key pad
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - type: heading
            heading: Menus
            icon: mdi:remote-tv
          - &key
            type: button
            name: Home menu
            icon: mdi:home
            show_name: false
            grid_options: { columns: 4, rows: 1 }
            tap_action: &press
              action: perform-action
              perform_action: remote.send_command
              target: { entity_id: remote.your_display_remote }
              data: { command: home_menu }
          - <<: *key
            name: Up
            icon: mdi:chevron-up
            tap_action: { <<: *press, data: { command: up } }
          - <<: *key
            name: Tools
            icon: mdi:tools
            tap_action: { <<: *press, data: { command: tools } }
          - <<: *key
            name: Left
            icon: mdi:chevron-left
            tap_action: { <<: *press, data: { command: left } }
          - <<: *key
            name: Enter
            icon: mdi:circle-outline
            tap_action: { <<: *press, data: { command: enter } }
          - <<: *key
            name: Right
            icon: mdi:chevron-right
            tap_action: { <<: *press, data: { command: right } }
          - <<: *key
            name: Return
            icon: mdi:arrow-u-left-top
            tap_action: { <<: *press, data: { command: return } }
          - <<: *key
            name: Down
            icon: mdi:chevron-down
            tap_action: { <<: *press, data: { command: down } }
          - <<: *key
            name: Exit
            icon: mdi:close
            tap_action: { <<: *press, data: { command: exit } }
          - <<: *key
            name: Red
            icon: mdi:square-rounded
            color: red
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: red } }
          - <<: *key
            name: Green
            icon: mdi:square-rounded
            color: green
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: green } }
          - <<: *key
            name: Yellow
            icon: mdi:square-rounded
            color: yellow
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: yellow } }
          - <<: *key
            name: Blue
            icon: mdi:square-rounded
            color: blue
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: blue } }
          - <<: *key
            name: Display
            icon: mdi:information-outline
            show_name: true
            show_icon: false
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: display } }
          - <<: *key
            name: HDMI control
            icon: mdi:video-input-hdmi
            show_name: true
            show_icon: false
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: hdmi_control } }
      - type: grid
        cards:
          - type: heading
            heading: Channels and playback
            icon: mdi:dialpad
          - <<: *key
            name: "1"
            icon: mdi:numeric-1
            tap_action: { <<: *press, data: { command: "1" } }
          - <<: *key
            name: "2"
            icon: mdi:numeric-2
            tap_action: { <<: *press, data: { command: "2" } }
          - <<: *key
            name: "3"
            icon: mdi:numeric-3
            tap_action: { <<: *press, data: { command: "3" } }
          - <<: *key
            name: "4"
            icon: mdi:numeric-4
            tap_action: { <<: *press, data: { command: "4" } }
          - <<: *key
            name: "5"
            icon: mdi:numeric-5
            tap_action: { <<: *press, data: { command: "5" } }
          - <<: *key
            name: "6"
            icon: mdi:numeric-6
            tap_action: { <<: *press, data: { command: "6" } }
          - <<: *key
            name: "7"
            icon: mdi:numeric-7
            tap_action: { <<: *press, data: { command: "7" } }
          - <<: *key
            name: "8"
            icon: mdi:numeric-8
            tap_action: { <<: *press, data: { command: "8" } }
          - <<: *key
            name: "9"
            icon: mdi:numeric-9
            tap_action: { <<: *press, data: { command: "9" } }
          - <<: *key
            name: Dot
            icon: mdi:circle-small
            tap_action: { <<: *press, data: { command: dot } }
          - <<: *key
            name: "0"
            icon: mdi:numeric-0
            tap_action: { <<: *press, data: { command: "0" } }
          - <<: *key
            name: Channel enter
            icon: mdi:check
            tap_action: { <<: *press, data: { command: channel_enter } }
          - <<: *key
            name: Channel down
            icon: mdi:minus
            show_name: true
            show_icon: false
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: channel_down } }
          - <<: *key
            name: Channel up
            icon: mdi:plus
            show_name: true
            show_icon: false
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: channel_up } }
          - <<: *key
            name: Rewind
            icon: mdi:rewind
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: rewind } }
          - <<: *key
            name: Play
            icon: mdi:play
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: play } }
          - <<: *key
            name: Pause
            icon: mdi:pause
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: pause } }
          - <<: *key
            name: Forward
            icon: mdi:fast-forward
            grid_options: { columns: 3, rows: 1 }
            tap_action: { <<: *press, data: { command: forward } }
          - <<: *key
            name: Channel return
            icon: mdi:history
            show_name: true
            show_icon: false
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: channel_return } }
          - <<: *key
            name: Stop
            icon: mdi:stop
            grid_options: { columns: 6, rows: 1 }
            tap_action: { <<: *press, data: { command: stop } }
