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
