views:
- title: Plasma display
  type: sections
  max_columns: 3
  sections:
  - type: grid
    cards:
    - {type: heading, heading: Watch, icon: 'mdi:television'}
    - type: tile
      entity: media_player.your_display
      state_content: [state, source]
      grid_options: {columns: full}
      features:
      - type: media-player-playback
        controls: [power, volume_down, volume_up]
      - {type: media-player-source}
      - {type: media-player-volume-slider}
    - type: button
      name: Channel down
      icon: mdi:chevron-down
      grid_options: {columns: 6, rows: 2}
      tap_action:
        action: perform-action
        perform_action: remote.send_command
        target: {entity_id: remote.your_display_remote}
        data: {command: channel_down}
    - type: button
      name: Channel up
      icon: mdi:chevron-up
      grid_options: {columns: 6, rows: 2}
      tap_action:
        action: perform-action
        perform_action: remote.send_command
        target: {entity_id: remote.your_display_remote}
        data: {command: channel_up}
    - {type: tile, entity: binary_sensor.your_display_responding, name: Responding}
  - type: grid
    cards:
    - {type: heading, heading: Picture, icon: 'mdi:image'}
    - type: tile
      entity: select.your_display_picture_mode
      name: Picture mode
      features:
      - {type: select-options}
    - type: tile
      entity: select.your_display_screen_mode
      name: Screen mode
      features:
      - {type: select-options}
    - type: tile
      entity: switch.your_display_picture_off
      name: Picture off
      features:
      - {type: toggle}
