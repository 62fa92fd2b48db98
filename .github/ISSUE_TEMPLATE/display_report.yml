name: Display report
description: Tell us how your display works with the integration, well or not.
body:
  - type: markdown
    attributes:
      value: |
        One download tells us which inputs and requests your model has.

        1. Turn the display on, and press **Check display** on its device page. The display shows each input in turn, and then returns to the one that it was on.
        2. If something goes wrong in use, make that happen now.
        3. Straight away, choose **Download diagnostics** on the same page.

        The file has neither the port's name nor the display's serial number. It does have the names that you gave to the inputs.
  - type: input
    id: model
    attributes:
      label: Model
      description: As on the label at the back of the display.
      placeholder: PX-50XR4A
    validations:
      required: true
  - type: input
    id: connection
    attributes:
      label: Connection
      description: The adapter or network bridge, and the kind of cable.
  - type: textarea
    id: sockets
    attributes:
      label: Inputs
      description: Which sockets does it have, and does each source select the right one?
  - type: textarea
    id: what_happened
    attributes:
      label: What happened
      description: What you did, what Home Assistant showed, and what the screen did.
    validations:
      required: true
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics
      description: Drag the file here. If the check failed or is not offered, attach the file all the same. If the display could not be added, give the message instead.
    validations:
      required: true
