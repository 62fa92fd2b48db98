"""Print what the integration that we compare with needs, as a requirements file."""

from devtools.component_requirements import PACKAGE, requirements

from . import LG_DOMAIN

if __name__ == "__main__":
    print(f"--constraint {(PACKAGE / 'package_constraints.txt').as_uri()}")
    print(*sorted(requirements([LG_DOMAIN])), sep="\n")
