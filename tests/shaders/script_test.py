"""ESLint, on the repository's JavaScript and on what the command writes."""

import re
import subprocess

from outside import LOPSIDED, NODE_MODULES, ROOT
from support import HERE, ShaderTest


class Lint(ShaderTest):
    def complaints(self, *words, text=None):
        command = [NODE_MODULES / ".bin/eslint", "--max-warnings=0", *words]
        done = subprocess.run(command, cwd=ROOT, input=text, capture_output=True, text=True, check=False)
        return done.stdout + done.stderr if done.returncode else ""

    def complaints_about(self, text):
        return self.complaints("--stdin", "--stdin-filename=written.js", text=text)

    def test_the_repository(self):
        self.assertEqual(self.complaints("."), "")

    def test_modules_and_pages(self):
        scenes = ["glass-marble"], [self.scene(LOPSIDED), "--flow-texture"], [self.directed_scene()]
        files = [self.shader(scene, kind, *more) for kind in (".js", ".html") for scene, *more in scenes]
        for file in *files, HERE / "three.html":
            with self.subTest(file.name):
                text = file.read_text()
                if file.suffix == ".html":
                    text = re.search(r'<script type="module">(.*?)</script>', text, re.DOTALL)[1]
                self.assertEqual(self.complaints_about(text), "")
        self.assertIn("no-undef", self.complaints_about("misspelt();"))
