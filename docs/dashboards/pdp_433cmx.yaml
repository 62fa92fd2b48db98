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
      entity: select.your_display_color_mode
      name: Color mode
      features:
      - {type: select-options}
    - type: tile
      entity: select.your_display_screen_mode
      name: Screen mode
      features:
      - {type: select-options}
    - type: tile
      entity: switch.your_display_blank_picture
      name: Blank picture
      features:
      - {type: toggle}
    - type: tile
      entity: number.your_display_contrast
      name: Contrast
      features:
      - {type: numeric-input, style: slider}
    - type: tile
      entity: number.your_display_brightness
      name: Brightness
      features:
      - {type: numeric-input, style: slider}
    - type: tile
      entity: number.your_display_color
      name: Color
      features:
      - {type: numeric-input, style: slider}
    - type: tile
      entity: number.your_display_tint
      name: Tint
      features:
      - {type: numeric-input, style: slider}
    - type: tile
      entity: number.your_display_sharpness
      name: Sharpness
      features:
      - {type: numeric-input, style: slider}
    - type: tile
      entity: select.your_display_color_temperature
      name: Color temperature
      features:
      - {type: select-options}
      grid_options: {columns: full}
      features_position: inline
