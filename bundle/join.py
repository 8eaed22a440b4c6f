"""Join a search, a space, the heap and a heuristic into one loop, as a C++ template would.

The C compiler cannot inline a call that goes through a table of methods, or into another module.
For a few common cases this copies `advance`, and each method that it reaches, into one Cython
module as plain inline functions. The bodies come from the .py files and the types from the .pxd
files, so there is still one source. Without it, every search gives the same steps, more slowly.

The copies are correct only under some assumptions about the source, such as that `record` does
nothing without a log. Each assumption is checked here, and the build fails with a JoinError if one
does not hold.
"""

from __future__ import annotations

import ast
import builtins
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import indent

CELLS, CORNERS = "CellSpace", "CornerSpace"
ANY_ANGLE = [(CELLS, "Euclidean"), (CORNERS, "Euclidean")]
COSTLY = ("CostlyCells", "CostlyCuttingCells", "CostlyCorners")
JOINS: dict[str, Sequence[tuple[str, ...]]] = {
    "AStar": [
        *[(CELLS, "Octile"), (CELLS, "Manhattan"), (CORNERS, "Octile"), (CORNERS, "Euclidean")],
        *[(space, "Octile") for space in COSTLY],
        ("CostlyCells", "Manhattan"),
    ],
    "MultiSource": [
        *[(space, "Heuristic", "Dial") for space in (CELLS, "CuttingCells", CORNERS, *COSTLY)],
        ("CostlyCells", "Heuristic"),
    ],
    "Theta": ANY_ANGLE,
    "LazyTheta": ANY_ANGLE,
    "JumpPointSearch": [(CELLS, "Octile")],
    "FieldD": [(CORNERS, "Euclidean")],
}
"""For each search, the space, the heuristic and the queue of each loop. The default is TwoLevel."""
ASSUMED_FALSE = (
    *("self.log is not None", "self.custom_h is not None"),
    *("self.picks", "self.preferred", "self.goal_first"),
    *("self.goal_set is not None", "self.is_limited", "self.wants_closest"),
)
"""A search for which any of these holds takes the ordinary loop."""
FIXED_WHILE_RUNNING = {"self.space", "self.open", "self.heuristic"} | {
    each.split()[0] for each in ASSUMED_FALSE
}
"""The loop is chosen by these attributes before it starts, so no copied code may change them."""
NOT_INLINED = ("finish", "measure_clearance")
"""These run too seldom to be worth copying."""
NEEDS_PYTHON = re.compile(r"\bself\.[\w.]+\(")
"""A call of a method that was not copied."""
SUBCLASS = """from anyangle.core.spaces.costs cimport CostlyCells, CostlyCorners
cdef class Joined({search}):
    cpdef void forget_all(self) except *:
        # The app shows the open list as one binary heap, so with a log it stays one.
        if type(self.open) is BinaryHeap and self.log is None and not self.goal_first:
            self.open = self.workspace.extra("open", TwoLevel)
            if isinstance(self.space, CostlyCells):
                self.open.fit_costs((<CostlyCells>self.space).terrain.typical)
            elif isinstance(self.space, CostlyCorners):
                self.open.fit_costs((<CostlyCorners>self.space).terrain.typical)
        {search}.forget_all(self)

    cpdef void advance(self, long long steps) except *:"""
PREFETCH = """cdef extern from *:
    '''
    #ifndef __GNUC__
    #define __builtin_prefetch(address)
    #endif
    '''
    void prefetch "__builtin_prefetch"(const void *address) noexcept nogil
"""
POP_AND_PREFETCH = """cdef inline int {name}({search} self) noexcept nogil:
    cdef int popped = {pop}(<{queue}>self.open), upcoming = {upcoming}(<{queue}>self.open)
    cdef Py_ssize_t row, vertex
    for row in range(-1, 2):
        vertex = upcoming + row * (<{space}>self.space).stride
        prefetch(&self.g[vertex])
        prefetch(&self.mark[vertex])
        prefetch(&self.parent[vertex])
        prefetch(&(<{space}>self.space).free[vertex])
        prefetch(&(<{space}>self.space).terrain.costs[vertex])
    return popped"""
"""On a grid with costs, consecutive vertices lie far apart, and the search mostly waits for memory.

A prefetch is only a hint to the processor. It changes no result, and any address is safe.
"""
DECLARATION = re.compile(
    r"^cdef class (?P<owner>\w+)|"
    r"(?P<decorators>(?:^ *@.*\n)*)^(?P<indent> *)cp?def (?:inline )?(?P<returns>[\w ]+?) ?"
    r"\b(?P<name>\w+)\((?P<parameters>.*)\)(?P<exceptions>.*)$",
    re.MULTILINE,
)
"""A class or a function in a .pxd file."""


class JoinError(Exception):
    """The source breaks an assumption, so a joined loop would not do what the source says."""


def require(holds: object, assumption: str) -> None:
    if not holds:
        raise JoinError(f"bundle/join.py assumes that {assumption}")


@dataclass
class Module:
    """A compiled module: its syntax tree, and the declarations of its .pxd file."""

    name: str
    """The name under which the module is built."""
    tree: ast.Module
    pxd: str
    declarations: dict[tuple[str, str], re.Match[str]] = field(default_factory=dict)
    """The keys are (class, name). For a plain function the class is an empty string."""

    def __post_init__(self) -> None:
        owner = ""
        for each in DECLARATION.finditer(self.pxd):
            owner = each["owner"] or owner
            if each["name"]:
                self.declarations[owner if each["indent"] else "", each["name"]] = each


class CompiledSources:
    """All the compiled modules under `root`/core. `built_name` gives a file's name once built."""

    def __init__(self, built_name: Callable[[Path], str], root: Path = Path()) -> None:
        self.modules: dict[str, Module] = {}
        self.classes: dict[str, tuple[Module, ast.ClassDef]] = {}
        # The tolerances are not compiled, but the loops need their values.
        for pxd in [root / "core/support/tolerances.pxd", *sorted(root.glob("core/**/*.pxd"))]:
            path = pxd.relative_to(root)
            tree = ast.parse(pxd.with_suffix(".py").read_text("utf-8"))
            module = Module(built_name(path), tree, pxd.read_text("utf-8") if pxd.exists() else "")
            self.modules[".".join(("anyangle", *path.with_suffix("").parts))] = module
            for node in tree.body:
                if isinstance(node, ast.ClassDef):
                    require(node.name not in self.classes, f"only one class is named {node.name}")
                    self.classes[node.name] = module, node

    def method(self, owner: str, name: str) -> tuple[Module, str, ast.FunctionDef] | None:
        """Find a method as Python would. Return None if no .pxd file gives its types."""
        while owner in self.classes:
            module, node = self.classes[owner]
            for each in node.body:
                if isinstance(each, ast.FunctionDef) and each.name == name:
                    return (module, owner, each) if (owner, name) in module.declarations else None
            require(len(node.bases) <= 1, f"{owner} has at most one base class")
            owner = ast.unparse(node.bases[0]) if node.bases else ""
        return None

    def subclasses(self, name: str) -> list[str]:
        return [
            child
            for child, (_, node) in self.classes.items()
            if name in map(ast.unparse, node.bases)
        ]

    def definition(self, module: Module, name: str) -> tuple[Module, ast.stmt] | None:
        """Find the statement that defines a global name, following imports of compiled modules."""
        for each in module.tree.body:
            if isinstance(each, ast.ImportFrom) and name in [alias.name for alias in each.names]:
                home = self.modules.get(str(each.module))
                return self.definition(home, name) if home else (module, each)
            targets = ast.walk(each.targets[0]) if isinstance(each, ast.Assign) else [each]
            if name in [getattr(node, "id", getattr(node, "name", "")) for node in targets]:
                return module, each
        return None

    def constant(self, module: Module, name: str) -> object:
        """Evaluate a module-level constant. Return None if the name is not one."""
        found = self.definition(module, name)
        home, statement = found or (module, None)
        if not isinstance(statement, ast.Assign):
            return None
        used = {node.id for node in ast.walk(statement.value) if isinstance(node, ast.Name)}
        values = {each: self.constant(home, each) for each in used - set(vars(builtins))}
        values["math"] = math
        exec(ast.unparse(statement), values)
        return values[name]


class Join:
    """The inline functions for one choice of a space, a heuristic and a queue."""

    def __init__(
        self, source: CompiledSources, space: str, heuristic: str, queue: str = "TwoLevel"
    ) -> None:
        self.source, self.prefix = source, f"{space}_{heuristic}_{queue}"
        self.classes = {"self.space": space, "self.open": queue, "self.heuristic": heuristic}
        self.receivers = {**self.classes, "heuristic": heuristic, "edges": "Edges"}
        self.receivers["self.heap"] = "BinaryHeap"
        # The loop's condition does not test the types of these two.
        require(not source.subclasses("Edges"), "Edges has no compiled subclass")
        two_level = ast.unparse(source.classes["TwoLevel"][1])
        heaps = re.findall(r"(?m)^ *self\.heap(?:: \w+)? = (\w+)", two_level)
        require(set(heaps) == {"BinaryHeap"}, "the heap of TwoLevel is exactly a BinaryHeap")
        self.functions: dict[str, str] = {}
        self.plain_c: set[str] = set()
        self.imports: set[str] = set()

    @property
    def condition(self) -> str:
        """The test, as Cython source, of whether a search may take this loop."""
        types = [f"type({part}) is {self.cimport(name)}" for part, name in self.classes.items()]
        return f"{' and '.join(types)} and not ({' or '.join(ASSUMED_FALSE)})"

    def cimport(self, name: str) -> str:
        self.imports.add(f"from {self.source.classes[name][0].name} cimport {name}")
        return name

    def copy(self, module: Module, owner: str, node: ast.FunctionDef, self_is: str) -> str:
        """Make the inline copy of a method or a function, and return its name."""
        name = "_".join((self.prefix, self_is, owner, node.name))
        if name not in self.functions:
            self.functions[name], declared = "", module.declarations[owner, node.name]
            check_can_be_copied(node, f"{owner}.{node.name}")
            parameters = re.sub(r"^self\b", f"{self_is} self", declared["parameters"])
            decorators = re.findall(r"@cython\.locals.*\n", declared["decorators"])
            for word in re.findall(r"\w+", " ".join([parameters, *decorators])):
                if word in self.source.classes:
                    self.cimport(word)
            rewriter = Rewriter(self, module, self_is)
            body = ast.unparse(rewriter.visit(ast.parse(ast.unparse(ast.Module(node.body, [])))))
            returns, exceptions = declared["returns"], declared["exceptions"]
            if exceptions == " except *":  # A void function would be asked after every call.
                returns, exceptions = "bint", " except -1"
                require(
                    not any(each.value for each in ast.walk(node) if isinstance(each, ast.Return)),
                    f"{owner}.{node.name}, which is declared void, returns no value",
                )
                body = re.sub(r"(?m)return$", "return False", body)
            # The GIL is never let go, but Cython counts no references in a `nogil` function.
            if not (NEEDS_PYTHON.search(body) or rewriter.callees - self.plain_c):
                self.plain_c.add(name)
                exceptions += " nogil"
            header = f"cdef inline {returns} {name}({parameters}){exceptions}:"
            self.functions[name] = "".join([*decorators, header, "\n", indent(body, "    ")])
        return name

    def pop_and_prefetch(self, search: str) -> str:
        """Make the function that stands for `self.open.pop()`, and return its name."""
        name, queue = f"{self.prefix}_pop_and_prefetch", self.classes["self.open"]
        parts = {
            "name": name,
            "search": search,
            "queue": queue,
            "space": self.classes["self.space"],
        }
        for each in "pop", "upcoming":
            method = self.source.method(queue, each)
            if method is None:
                raise JoinError(f"bundle/join.py assumes that {queue}.{each} is in a .pxd file")
            parts[each] = self.copy(*method, queue)
        self.functions[name] = POP_AND_PREFETCH.format(**parts)
        return name


def check_can_be_copied(node: ast.FunctionDef, name: str) -> None:
    """Only a function's body is copied, and the loop's conditions must hold throughout it."""
    require(not node.decorator_list, f"{name} has no decorator")
    require(not node.args.defaults, f"{name} has no default arguments")
    for each in ast.walk(node):
        if isinstance(each, ast.Attribute | ast.Name) and not isinstance(each.ctx, ast.Load):
            target = ast.unparse(each)
            # Calls on the parameter `heuristic` are bound to the search's heuristic, and a name in
            # capitals is replaced by the constant of that name.
            is_bound = target in FIXED_WHILE_RUNNING or target == "heuristic" or target.isupper()
            require(not is_bound, f"{name} does not assign to {target}")


def is_assumed_false(test: ast.expr) -> bool:
    if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And):
        test = test.values[0]
    return ast.unparse(test) in ASSUMED_FALSE


def does_nothing(statement: ast.stmt) -> bool:
    """Return whether a statement is a docstring, or runs only if something assumed false holds."""
    if isinstance(statement, ast.If):
        return is_assumed_false(statement.test) and not statement.orelse
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


class Rewriter(ast.NodeTransformer):
    """Makes calls direct, turns constants into literals, and drops what is assumed false."""

    def __init__(self, join: Join, module: Module, self_is: str) -> None:
        self.join, self.source, self.module, self.self_is = join, join.source, module, self_is
        self.callees: set[str] = set()

    def callee(self, module: Module, owner: str, node: ast.FunctionDef, self_is: str) -> ast.Name:
        name = self.join.copy(module, owner, node, self_is)
        self.callees.add(name)
        return ast.Name(name)

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        if is_assumed_false(node.test):
            otherwise = ast.Module(node.orelse, [])
            self.generic_visit(otherwise)
            return otherwise.body or ast.Pass()
        return self.generic_visit(node)

    def visit_Expr(self, node: ast.Expr) -> ast.AST:
        """Drop a call of `record`, since even looking up its event would slow the loop."""
        call = node.value
        if not (isinstance(call, ast.Call) and ast.unparse(call.func) == "self.record"):
            return self.generic_visit(node)
        record = self.source.method(self.self_is, "record")
        require(
            record and all(map(does_nothing, record[2].body)),
            f"{self.self_is}.record does nothing unless there is a log",
        )
        effects = [each for each in ast.walk(call) if isinstance(each, ast.Call | ast.NamedExpr)]
        require(effects == [call], f"the arguments of {ast.unparse(call)} have no side effects")
        return ast.Pass()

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
        if ast.unparse(node) == "self.open.pop()" and self.join.classes["self.space"] in COSTLY:
            return ast.parse(f"{self.join.pop_and_prefetch(self.self_is)}(self)", mode="eval").body
        if isinstance(node.func, ast.Attribute) and node.func.attr not in NOT_INLINED:
            receiver, arguments = ast.unparse(node.func.value), node.args
            owner = self_is = {"self": self.self_is, **self.join.receivers}.get(receiver, "")
            if receiver in self.source.classes:  # As in `Theta.expand(self, vertex)`.
                require(
                    [ast.unparse(each) for each in node.args[:1]] == ["self"],
                    f"the first argument of {ast.unparse(node)} is self",
                )
                owner, self_is, receiver, arguments = receiver, self.self_is, "self", node.args[1:]
            if method := self.source.method(owner, node.func.attr):
                self.check_heuristic_argument(node, method[2], arguments)
                # Python's syntax has no cast, so it passes through the tree as a name.
                cast = ast.Name(f"<{self_is}>{receiver}")
                node.func = self.callee(*method, self_is)
                node.args = [cast, *arguments]
        return self.generic_visit(node)

    def check_heuristic_argument(
        self, call: ast.Call, callee: ast.FunctionDef, arguments: list[ast.expr]
    ) -> None:
        given = dict(zip([each.arg for each in callee.args.args[1:]], arguments, strict=False))
        given |= {str(each.arg): each.value for each in call.keywords}
        if "heuristic" in given:
            require(
                ast.unparse(given["heuristic"]) in ("self.heuristic", "heuristic"),
                f"{ast.unparse(call)} passes the search's own heuristic",
            )


def joined_module(source: CompiledSources, search: str) -> str:
    """Return the Cython source of a subclass whose `advance` takes a joined loop if one fits."""
    joins = [Join(source, *choice) for choice in JOINS[search]]
    advance = source.method(search, "advance")
    if advance is None:
        raise JoinError(f"bundle/join.py assumes that {search}.advance is declared in a .pxd file")
    branches = [
        f"        if {join.condition}:\n"
        f"            {join.copy(*advance, search)}(self, steps)\n"
        "            return"
        for join in joins
    ]
    lines = [
        "cimport cython\nfrom libc cimport math",
        PREFETCH,
        *sorted({line for join in joins for line in join.imports}),
        *(function for join in joins for function in join.functions.values()),
        SUBCLASS.format(search=search),
        *branches,
        f"        {search}.advance(self, steps)\n",
    ]
    return "\n".join(lines)
