# A self-assessment; Home Assistant grades only its own integrations.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      Every second on binary models, since an exchange takes 20 ms on a private line;
      every 5 s on televisions, and 10 s on ASCII models. An unchanged poll writes no state.
  brands:
    status: done
    comment: A custom integration ships its icon itself, in brand/.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency:
    status: done
    comment: >-
      The protocol module is bundled under the same licence; serialx comes with the
      usb integration.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: The integration has no conditions of its own.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: The integration has no triggers of its own.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: >-
      A display that cannot answer is added only at the owner's explicit choice, once
      its port has opened.
  test-before-setup:
    status: done
    comment: >-
      Set-up retries while the port cannot be opened. A silent display is off, not
      broken.
  unique-config-entry:
    status: done
    comment: By port, under any of its names, and set ID.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: done
    comment: >-
      Unavailable while the port is lost. A silent display shows as off, so that
      turn_on still reaches it.
  integration-owner:
    status: exempt
    comment: >-
      The project has no public owner yet. The manifest holds a placeholder, which the
      release steps replace.
  log-when-unavailable: done
  parallel-updates:
    status: done
    comment: >-
      0 on every platform, because the display orders and collapses its own commands.
  reauthentication-flow:
    status: exempt
    comment: A serial port has no credentials.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: exempt
    comment: There is no discovery.
  discovery:
    status: exempt
    comment: A display does not announce itself, and its USB adapter is a generic one.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: exempt
    comment: A config entry is one display.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: exempt
    comment: A config entry is one display, and its device goes with it.

  # Platinum
  async-dependency: done
  inject-websession:
    status: exempt
    comment: The integration makes no HTTP requests.
  strict-typing: done
