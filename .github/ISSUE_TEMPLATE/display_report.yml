name: Display report
description: Tell us how your display works with the integration, well or not.
body:
  - type: markdown
    attributes:
      value: |
        One file lets us simulate your display, and test every later version on it.

        1. Turn the display on from Home Assistant, and press **Check display** on its device page. The display shows each input in turn, and then returns to the one that it was on.
        2. If something goes wrong in use, make that happen.
        3. Choose **Download diagnostics** on the same page. There is no hurry: the check and the last 20 errors are kept.

        The file has no address, key or serial number, and none of your names for inputs and players.

        Meanwhile you can add a missing input under **Your own inputs** in the options. If the display's answers cannot be read, choose **Send only**.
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
