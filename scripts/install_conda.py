"""install_conda.py FOLDER PACKAGE...: installs from conda-forge, on a machine without micromamba."""

import asyncio
import sys

from rattler import VirtualPackage, install, solve


async def main(folder: str, packages: list[str]) -> None:
    records = await solve(["conda-forge"], packages, virtual_packages=VirtualPackage.detect())
    await install(records, folder, execute_link_scripts=True, show_progress=False)


asyncio.run(main(sys.argv[1], sys.argv[2:]))
