"""install_conda.py FOLDER PACKAGE...: installs from conda-forge, on a machine without micromamba."""

import asyncio
import os
import sys

from rattler import Platform, VirtualPackage, install, solve


async def main(folder: str, packages: list[str]) -> None:
    foreign = os.environ.get("CONDA_SUBDIR")
    platform = Platform(foreign) if foreign else Platform.current()
    systems = [] if foreign else VirtualPackage.detect()
    records = await solve(["conda-forge"], packages, platforms=[platform, "noarch"], virtual_packages=systems)
    await install(records, folder, platform=platform, execute_link_scripts=not foreign, show_progress=False)


asyncio.run(main(sys.argv[1], sys.argv[2:]))
