# Generated from the protocol's tables by scripts/reference.
assign_id:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    set_id:
      required: true
      selector:
        text: {}
cancel_panel_refresh:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
check_display:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
clear_ids:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
clear_picture_memory:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    memory:
      required: true
      selector:
        number:
          min: 1
          max: 6
          step: 1
          mode: box
compare_pictures:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    name:
      required: false
      example: Calibrated
      selector:
        text: {}
create_video_wall:
  fields:
    displays:
      required: true
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
          multiple: true
          reorder: true
    layout:
      selector:
        select:
          options:
          - 2x2
          - 3x3
          - 4x4
          - 5x5
          translation_key: layout
delete_pictures:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    name:
      required: true
      example: Calibrated
      selector:
        text: {}
dissolve_video_wall:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
find_source:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    name:
      required: true
      example: HDMI 1
      selector:
        text: {}
label_picture_memory:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    memory:
      required: true
      selector:
        number:
          min: 1
          max: 6
          step: 1
          mode: box
    label:
      required: true
      selector:
        text: {}
list_pictures:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
recall_picture_memory:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    memory:
      required: true
      selector:
        number:
          min: 1
          max: 6
          step: 1
          mode: box
refresh_panel:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    duration:
      default:
        hours: 0
        minutes: 15
        seconds: 0
      selector:
        duration: {}
    mode:
      selector:
        select:
          options:
          - wiper
          - white
          - inverse
          translation_key: mode
restore_pictures:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    name:
      required: false
      example: Calibrated
      selector:
        text: {}
save_picture_memory:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    memory:
      required: true
      selector:
        number:
          min: 1
          max: 6
          step: 1
          mode: box
save_pictures:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    name:
      required: false
      example: Calibrated
      selector:
        text: {}
select_spoken:
  fields:
    display:
      required: true
      selector:
        entity:
          filter:
            integration: plasma_rs232
            domain: media_player
    subject:
      required: true
      selector:
        select:
          options:
          - input
          - picture_mode
          - screen_mode
          translation_key: subject
    name:
      required: true
      example: HDMI one
      selector:
        text: {}
    language:
      selector:
        language: {}
send_command:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    command:
      required: true
      example: 9F 80 60 4E 00
      selector:
        text: {}
    all_displays:
      selector:
        boolean: {}
set_clock:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
set_multi_mode:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    wall_layout:
      required: true
      selector:
        select:
          options:
          - single
          - 1x1
          - 2x2
          - 3x3
          - 4x4
          - 5x5
          translation_key: layout
    wall_position:
      required: false
      default: 1
      selector:
        number:
          min: 1
          max: 25
          step: 1
          mode: box
    wall_blanking:
      required: false
      selector:
        boolean: {}
set_orbiter:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    orbiter:
      required: false
      default: manual
      selector:
        select:
          options:
          - 'off'
          - auto_1
          - auto_2
          - manual
          translation_key: orbiter
    dots:
      required: false
      default: 1
      selector:
        number:
          min: 1
          max: 20
          step: 1
          mode: box
    lines:
      required: false
      default: 1
      selector:
        number:
          min: 1
          max: 20
          step: 1
          mode: box
    interval:
      required: false
      default: 1
      selector:
        number:
          min: 1
          max: 5
          step: 1
          mode: box
          unit_of_measurement: min
set_ple_link:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    enabled:
      required: false
      default: true
      selector:
        boolean: {}
set_power_delay:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    seconds:
      required: true
      selector:
        number:
          min: 0
          max: 255
          step: 1
          mode: box
          unit_of_measurement: s
set_power_delay_mode:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    mode:
      required: true
      selector:
        select:
          options:
          - mode_1
          - mode_2
          translation_key: mode
set_power_on_split_screen:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    enabled:
      required: false
      default: true
      selector:
        boolean: {}
    layout:
      required: true
      selector:
        select:
          options:
          - side_by_side
          - left_smaller
          - left_larger
          - bottom_left
          - bottom_right
          - top_right
          - top_left
          translation_key: layout
    first_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - component_1
          - component_2
          - pc
          - hdmi_1
          - hdmi_2
          translation_key: input
    second_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - component_1
          - component_2
          - pc
          - hdmi_1
          - hdmi_2
          translation_key: input
set_repeat_timer:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    enabled:
      required: false
      default: true
      selector:
        boolean: {}
    first_layout:
      required: false
      default: 1x1
      selector:
        select:
          options:
          - 1x1
          - 2x2
          - 3x3
          translation_key: layout
    first_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - pc_1
          - pc_2
          - pc_3
          translation_key: input
    first_minutes:
      required: true
      selector:
        number:
          min: 1
          max: 255
          step: 1
          mode: box
          unit_of_measurement: min
    second_layout:
      required: false
      default: 1x1
      selector:
        select:
          options:
          - 1x1
          - 2x2
          - 3x3
          translation_key: layout
    second_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - pc_1
          - pc_2
          - pc_3
          translation_key: input
    second_minutes:
      required: true
      selector:
        number:
          min: 1
          max: 255
          step: 1
          mode: box
          unit_of_measurement: min
set_seamless_switch:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    enabled:
      required: false
      default: true
      selector:
        boolean: {}
    first_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - scart
          - pc_1
          - pc_2
          - pc_3
          - pc
          - hdmi_1
          - hdmi_2
          translation_key: input
    second_input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - scart
          - pc_1
          - pc_2
          - pc_3
          - pc
          - hdmi_1
          - hdmi_2
          translation_key: input
set_timed_inverse:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    mode:
      required: true
      selector:
        select:
          options:
          - unchanged
          - inverse
          - 'off'
          - white
          translation_key: mode
    working_minutes:
      required: false
      default: 0
      selector:
        number:
          min: 0
          max: 765
          step: 3
          mode: box
          unit_of_measurement: min
    waiting_minutes:
      required: false
      default: 3
      selector:
        number:
          min: 3
          max: 765
          step: 3
          mode: box
          unit_of_measurement: min
set_timer_program:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    program:
      required: true
      selector:
        number:
          min: 1
          max: 7
          step: 1
          mode: box
    day:
      required: true
      default: ''
      selector:
        select:
          options:
          - sunday
          - monday
          - tuesday
          - wednesday
          - thursday
          - friday
          - saturday
          - every_day
          - every_sunday
          - every_monday
          - every_tuesday
          - every_wednesday
          - every_thursday
          - every_friday
          - every_saturday
          - never
          translation_key: day
    on_time:
      required: false
      selector:
        time: {}
    off_time:
      required: false
      selector:
        time: {}
    input:
      required: false
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - pc_1
          - pc_2
          - pc_3
          translation_key: input
    mode:
      required: false
      selector:
        select:
          options:
          - orbiter
          - inverse
          - white
          - wiper
          translation_key: mode
set_wall_setting:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    layout:
      required: true
      selector:
        select:
          options:
          - 1x1
          - 2x2
          - 3x3
          translation_key: layout
    input:
      required: true
      selector:
        select:
          options:
          - video_1
          - video_2
          - video_3
          - component_1
          - component_2
          - component_3
          - pc_1
          - pc_2
          - pc_3
          translation_key: input
start_auto_id:
  target:
    entity:
      integration: plasma_rs232
      domain: media_player
  fields:
    first_id:
      required: false
      default: 1
      selector:
        number:
          min: 1
          max: 256
          step: 1
          mode: box
