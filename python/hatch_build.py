"""Builds the engine with Maven, and puts its jars into the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# These serve the command line and the server, which the package does not offer.
_NOT_NEEDED = ("hyperjoin-cli", "bench-", "service-", "picocli-", "jetty-")


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters vary by version
    """Takes the jars from the folder that HYPERJOIN_JARS names, or else builds them."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Adds the jars to the files of the wheel."""
        folder = Path(os.environ.get("HYPERJOIN_JARS") or self._built())
        jars = [jar for jar in sorted(folder.glob("*.jar")) if not jar.name.startswith(_NOT_NEEDED)]
        if not jars:
            raise RuntimeError(f"there are no jars in {folder}")
        for jar in jars:
            build_data["force_include"][str(jar)] = f"hyperjoin/jars/{jar.name}"

    def _built(self) -> Path:
        checkout = Path(self.root).parent
        maven = shutil.which("mvn")
        if maven is None or not (checkout / "pom.xml").is_file():
            raise RuntimeError(
                "building the wheel takes the whole repository, Maven and a JDK 17 or later"
            )
        command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"]
        subprocess.run(command, cwd=checkout, check=True)
        return checkout / "cli" / "target" / "unpacked" / "hyperjoin" / "lib"
