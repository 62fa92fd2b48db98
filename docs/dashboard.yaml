# Paste this into a new dashboard's raw configuration editor. Replace nec_px_50xr5 with
# your display's own name, and remove the cards for entities that your model lacks.
views:
  - title: Plasma display
    type: sections
    max_columns: 3
    sections:
      - type: grid
        cards:
          - type: heading
            heading: Watch
            icon: mdi:television
          - type: tile
            entity: media_player.nec_px_50xr5
            state_content: [state, source]
            grid_options: { columns: full }
            features:
              - type: media-player-playback
                controls: [power, volume_down, volume_up]
              - type: media-player-source
              - type: media-player-volume-slider
          - type: tile
            entity: sensor.nec_px_50xr5_signal
            name: Signal
          - type: tile
            entity: binary_sensor.nec_px_50xr5_responding
            name: Responding
      - type: grid
        cards:
          - type: heading
            heading: Picture
            icon: mdi:image
          - type: tile
            entity: select.nec_px_50xr5_picture_mode
            name: Picture mode
            features: [{ type: select-options }]
          - type: tile
            entity: select.nec_px_50xr5_screen_mode
            name: Screen mode
            features: [{ type: select-options }]
          - type: tile
            entity: number.nec_px_50xr5_contrast
            name: Contrast
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_brightness
            name: Brightness
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_color
            name: Color
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_tint
            name: Tint
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_sharpness
            name: Sharpness
            grid_options: { columns: full }
            features_position: inline
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: select.nec_px_50xr5_color_temperature
            name: Color temperature
            grid_options: { columns: full }
            features_position: inline
            features: [{ type: select-options }]
      - type: grid
        cards:
          - type: heading
            heading: Sound
            icon: mdi:speaker
          - type: tile
            entity: number.nec_px_50xr5_bass
            name: Bass
            grid_options: { columns: full }
            features_position: inline
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_treble
            name: Treble
            grid_options: { columns: full }
            features_position: inline
            features: [{ type: numeric-input, style: slider }]
          - type: tile
            entity: number.nec_px_50xr5_balance
            name: Balance
            grid_options: { columns: full }
            features_position: inline
            features: [{ type: numeric-input, style: slider }]
