"""Join a search, a space, the heap and a heuristic into one loop, as a C++ template would.

The C compiler cannot inline a call that goes through a table of methods, or into another module.
For a few common cases this copies `advance`, and each method that it reaches, into one Cython
module as plain inline functions. The bodies come from the .py files and the types from the .pxd
files, so there is still one source. Without it, every search gives the same steps, more slowly.
"""

from __future__ import annotations

import ast
import builtins
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import indent

CELLS, CORNERS = "CellSpace", "CornerSpace"
ANY_ANGLE = [(CELLS, "Euclidean"), (CORNERS, "Euclidean")]
JOINS = {
    "AStar": [(CELLS, "Octile"), (CELLS, "Manhattan"), (CORNERS, "Octile"), (CORNERS, "Euclidean")],
    "Theta": ANY_ANGLE,
    "LazyTheta": ANY_ANGLE,
    "JumpPointSearch": [(CELLS, "Octile")],
    "FieldD": [(CORNERS, "Euclidean")],
}
ASSUMED_FALSE = (
    *("self.log is not None", "self.own_h is not None"),
    *("self.picks", "self.preferred", "self.goal_first"),
)
"""A search for which any of these holds takes the ordinary loop."""
NOT_WORTH_IT = ("finish", "measure_clearance")
NEEDS_PYTHON = re.compile(r"\bself\.[\w.]+\(")
"""A call of a method that was not copied."""
SUBCLASS = """cdef class Joined({search}):
    cpdef void forget_all(self) except *:
        # The app shows the open list as one binary heap, so with a log it stays one.
        if type(self.open) is BinaryHeap and self.log is None and not self.goal_first:
            self.open = self.workspace.extra("open", TwoLevel)
        {search}.forget_all(self)

    cpdef void advance(self, long long steps) except *:"""
DECLARATION = re.compile(
    r"^cdef class (?P<owner>\w+)|"
    r"(?P<decorators>(?:^ *@.*\n)*)^(?P<indent> *)cp?def (?:inline )?(?P<returns>[\w ]+?) ?"
    r"\b(?P<name>\w+)\((?P<parameters>.*)\)(?P<exceptions>.*)$",
    re.MULTILINE,
)


@dataclass
class Module:
    name: str
    """As it is built."""
    tree: ast.Module
    pxd: str
    declarations: dict[tuple[str, str], re.Match[str]] = field(default_factory=dict)
    """By class and name. A function's class is empty."""

    def __post_init__(self) -> None:
        owner = ""
        for each in DECLARATION.finditer(self.pxd):
            owner = each["owner"] or owner
            if each["name"]:
                self.declarations[owner if each["indent"] else "", each["name"]] = each


class Source:
    def __init__(self, built_name: Callable[[Path], str]) -> None:
        self.modules: dict[str, Module] = {}
        self.classes: dict[str, tuple[Module, ast.ClassDef]] = {}
        for path in [Path("core/support/tolerances.pxd"), *Path("core").rglob("*.pxd")]:
            tree = ast.parse(path.with_suffix(".py").read_text("utf-8"))
            module = Module(built_name(path), tree, path.read_text() if path.exists() else "")
            self.modules[".".join(("anyangle", *path.with_suffix("").parts))] = module
            self.classes |= {c.name: (module, c) for c in tree.body if isinstance(c, ast.ClassDef)}

    def method(self, owner: str, name: str) -> tuple[Module, str, ast.FunctionDef] | None:
        """As Python would find it."""
        while owner in self.classes:
            module, node = self.classes[owner]
            for each in node.body:
                if isinstance(each, ast.FunctionDef) and each.name == name:
                    return (module, owner, each) if (owner, name) in module.declarations else None
            owner = ast.unparse(node.bases[0]) if node.bases else ""
        return None

    def definition(self, module: Module, name: str) -> tuple[Module, ast.stmt] | None:
        """Of a global name, following imports among the hot modules."""
        for each in module.tree.body:
            if isinstance(each, ast.ImportFrom) and name in [alias.name for alias in each.names]:
                home = self.modules.get(str(each.module))
                return self.definition(home, name) if home else (module, each)
            targets = ast.walk(each.targets[0]) if isinstance(each, ast.Assign) else [each]
            if name in [getattr(node, "id", getattr(node, "name", "")) for node in targets]:
                return module, each
        return None

    def constant(self, module: Module, name: str) -> object:
        found = self.definition(module, name)
        if not (found and isinstance(found[1], ast.Assign)):
            return None
        home, statement = found
        used = {node.id for node in ast.walk(statement.value) if isinstance(node, ast.Name)}
        values = {each: self.constant(home, each) for each in used - set(vars(builtins))}
        values["math"] = math
        exec(ast.unparse(statement), values)
        return values[name]


class Join:
    """The functions for one choice of classes."""

    def __init__(self, source: Source, space: str, heuristic: str) -> None:
        self.source, self.prefix = source, f"{space}_{heuristic}"
        self.classes = {"self.space": space, "self.open": "TwoLevel", "self.heuristic": heuristic}
        self.receivers = {**self.classes, "heuristic": heuristic, "edges": "Edges"}
        self.receivers["self.heap"] = "BinaryHeap"
        self.functions: dict[str, str] = {}
        self.plain_c: set[str] = set()
        self.imports: set[str] = set()

    @property
    def condition(self) -> str:
        types = [f"type({part}) is {self.cimport(name)}" for part, name in self.classes.items()]
        return f"{' and '.join(types)} and not ({' or '.join(ASSUMED_FALSE)})"

    def cimport(self, name: str) -> str:
        self.imports.add(f"from {self.source.classes[name][0].name} cimport {name}")
        return name

    def copy(self, module: Module, owner: str, node: ast.FunctionDef, self_is: str) -> str:
        """The name of the inline copy of a method or a function."""
        name = "_".join((self.prefix, self_is, owner, node.name))
        if name not in self.functions:
            self.functions[name], declared = "", module.declarations[owner, node.name]
            parameters = re.sub(r"^self\b", f"{self_is} self", declared["parameters"])
            decorators = re.findall(r"@cython\.locals.*\n", declared["decorators"])
            for word in re.findall(r"\w+", " ".join([parameters, *decorators])):
                if word in self.source.classes:
                    self.cimport(word)
            rewriter = Rewriter(self, module, self_is)
            body = ast.unparse(rewriter.visit(ast.parse(ast.unparse(node.body))))
            returns, exceptions = declared["returns"], declared["exceptions"]
            if exceptions == " except *":  # A void function would be asked after every call.
                returns, exceptions = "bint", " except -1"
                body = re.sub(r"(?m)return$", "return False", body)
            # The GIL is never let go, but Cython counts no references in a `nogil` function.
            if not (NEEDS_PYTHON.search(body) or rewriter.callees - self.plain_c):
                self.plain_c.add(name)
                exceptions += " nogil"
            header = f"cdef inline {returns} {name}({parameters}){exceptions}:"
            self.functions[name] = "".join([*decorators, header, "\n", indent(body, "    ")])
        return name


class Rewriter(ast.NodeTransformer):
    """Calls become direct, constants become literals, and what is assumed false goes."""

    def __init__(self, join: Join, module: Module, self_is: str) -> None:
        self.join, self.source, self.module, self.self_is = join, join.source, module, self_is
        self.callees: set[str] = set()

    def callee(self, module: Module, owner: str, node: ast.FunctionDef, self_is: str) -> ast.Name:
        name = self.join.copy(module, owner, node, self_is)
        self.callees.add(name)
        return ast.Name(name)

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        is_and = isinstance(node.test, ast.BoolOp) and isinstance(node.test.op, ast.And)
        if ast.unparse(node.test.values[0] if is_and else node.test) in ASSUMED_FALSE:
            return self.generic_visit(ast.Module(node.orelse, [])).body or ast.Pass()
        return self.generic_visit(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        """With no log, `record` does nothing, but looking up its event would take long."""
        is_record = ast.unparse(node).startswith("self.record(")
        return ast.Pass() if is_record else self.generic_visit(node)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id.isupper():
            value = self.source.constant(self.module, node.id)
            if isinstance(value, int | float) and math.isfinite(value):
                return ast.parse(repr(value), mode="eval").body
        if found := self.source.definition(self.module, node.id):
            home, statement = found
            if isinstance(statement, ast.FunctionDef) and ("", node.id) in home.declarations:
                return self.callee(home, "", statement, "")
            origin = statement.module if isinstance(statement, ast.ImportFrom) else home.name
            if re.search(rf"\b{node.id}\b", self.module.pxd):
                self.join.imports.add(f"from {self.module.name} cimport {node.id}")
            else:
                self.join.imports.add(f"from {origin} import {node.id}")
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if isinstance(node.func, ast.Attribute) and node.func.attr not in NOT_WORTH_IT:
            receiver, arguments = ast.unparse(node.func.value), node.args
            owner = self_is = {"self": self.self_is, **self.join.receivers}.get(receiver, "")
            if receiver in self.source.classes:  # As in `Theta.expand(self, vertex)`.
                owner, self_is, receiver, arguments = receiver, self.self_is, "self", node.args[1:]
            if method := self.source.method(owner, node.func.attr):
                # Python's syntax has no cast, so it passes through the tree as a name.
                cast = ast.Name(f"<{self_is}>{receiver}")
                node.func = self.callee(*method, self_is)
                node.args = [cast, *arguments]
        return self.generic_visit(node)


def joined_module(source: Source, search: str) -> str:
    """A subclass of the compiled search, whose `advance` takes a joined loop if one fits."""
    joins = [Join(source, *choice) for choice in JOINS[search]]
    advance = source.method(search, "advance")
    assert advance is not None
    branches = [
        f"        if {join.condition}:\n"
        f"            {join.copy(*advance, search)}(self, steps)\n"
        "            return"
        for join in joins
    ]
    lines = [
        "cimport cython\nfrom libc cimport math",
        *sorted({line for join in joins for line in join.imports}),
        *(function for join in joins for function in join.functions.values()),
        SUBCLASS.format(search=search),
        *branches,
        f"        {search}.advance(self, steps)\n",
    ]
    return "\n".join(lines)
