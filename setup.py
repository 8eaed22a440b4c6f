"""Install the source folders as one package, and compile each module that has a .pxd beside it."""

import multiprocessing
import os
import re
import runpy
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CCompilerError, ExecError, PlatformError

WORKERS = min(os.cpu_count() or 1, 8)
FOLDERS = ["core", "maps", "checker", "tui"]
STAGE = Path("build/cython")
HOT_SOURCES = [path.with_suffix(".py") for path in sorted(Path("core").rglob("*.pxd"))]
JOINER = runpy.run_path("bundle/join.py")
JOINED = {name: Path(f"core/_compiled/joined/{name.lower()}.pyx") for name in JOINER["JOINS"]}
SHARED_UTILITIES = "anyangle.core._cython"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    "show_performance_hints": False,
}
# A fused multiply-add would round differently from the interpreter.
FLAGS = [] if os.name == "nt" else ["-O2", "-g0", "-ffp-contract=off", "-fno-wrapv", "-fno-plt"]


def module_name(path: Path) -> str:
    return ".".join(("anyangle", *path.with_suffix("").parts))


def built_as(path: Path) -> Path:
    """Return the path under which a module is compiled. core/support/compiled.py explains it."""
    is_renamed = path.parts[1] in ("search", "queues") and path.with_suffix(".pxd").exists()
    return Path("core/_compiled", *path.parts[1:]) if is_renamed else path


def with_compiled_imports(text: str) -> str:
    """Rewrite the imports of a compiled module, so that it uses other compiled modules."""

    def renamed(found: re.Match[str]) -> str:
        return f"from {module_name(built_as(Path('core', *found[1].split('.'))))} "

    return re.sub(r"from anyangle\.core\.(\w+\.[\w.]+) ", renamed, text)


def stage(path: Path, text: str) -> None:
    """Copy a file to a real anyangle/ folder, which cimport needs.

    An unchanged file is left alone, so that it is not compiled again.
    """
    target = STAGE / "anyangle" / path
    target.parent.mkdir(parents=True, exist_ok=True)
    for folder in target.relative_to(STAGE).parents[:-1]:
        (STAGE / folder / "__init__.py").touch()
    if not target.exists() or target.read_text("utf-8") != text:
        target.write_text(text, "utf-8")


class BuildAllOrNothing(build_ext):
    """Compiled modules link to each other, so one failure means that all run interpreted."""

    def run(self) -> None:
        if self.editable_mode:
            self.extensions = []
            return
        try:
            super().run()
        except (CCompilerError, ExecError, PlatformError, OSError) as error:
            print(f"anyangle: not compiled, so it will run slower: {error}", file=sys.stderr)
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []

    def build_extensions(self) -> None:
        from Cython.Build import cythonize

        for path in HOT_SOURCES:
            for each in path, path.with_suffix(".pxd"):
                stage(built_as(each), with_compiled_imports(each.read_text("utf-8")))
        wanted = {Path(self.get_ext_fullpath(each.name)) for each in self.extensions}
        for leftover in set(Path(self.build_lib).rglob("*.so")) - wanted:
            leftover.unlink()  # It would hide the source of its name.
        probe = STAGE / "probe.c"
        probe.write_text("#include <Python.h>\n")
        self.compiler.compile([str(probe)], self.build_temp, include_dirs=self.include_dirs)

        staged = [
            Extension(module_name(path), [str(STAGE / "anyangle" / path)])
            for path in map(built_as, HOT_SOURCES)
        ]
        source = JOINER["CompiledSources"](lambda path: module_name(built_as(path)))
        for search, path in JOINED.items():
            stage(path, JOINER["joined_module"](source, search))
            staged.append(Extension(module_name(path), [str(STAGE / "anyangle" / path)]))
        staged.append(Extension(SHARED_UTILITIES, [str(STAGE / "anyangle/core/_cython.c")]))
        translated = cythonize(
            staged,
            include_path=[str(STAGE)],
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED_UTILITIES,
            quiet=True,
            # Only a forked worker can do without importing this file again.
            nthreads=WORKERS if multiprocessing.get_start_method() == "fork" else 0,
        )
        sources = {each.name: each.sources for each in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]
        self.parallel = WORKERS
        super().build_extensions()


hot_modules = [
    Extension(module_name(built_as(path)), [str(path)], extra_compile_args=FLAGS)
    for path in HOT_SOURCES
] + [Extension(module_name(path), [], extra_compile_args=FLAGS) for path in JOINED.values()]
setup(
    package_dir={f"anyangle.{folder}": folder for folder in FOLDERS},
    packages=[
        module_name(path.parent) for folder in FOLDERS for path in Path(folder).rglob("__init__.py")
    ],
    ext_modules=[Extension(SHARED_UTILITIES, [], extra_compile_args=FLAGS), *hot_modules],
    cmdclass={"build_ext": BuildAllOrNothing},
)
