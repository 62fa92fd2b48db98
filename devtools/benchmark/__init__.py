"""The benchmark. docs/performance.md explains the method."""

# Home Assistant's own serial TV integration, measured beside this one.
LG_DOMAIN = "lg_tv_rs232"
