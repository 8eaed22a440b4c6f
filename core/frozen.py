"""Make worlds immutable. What is computed from a world is cached, so it must not change."""

from __future__ import annotations

from typing import Any, NoReturn

import numpy as np

ADVICE = "a world never changes: make a new one, or use Grid.with_cells"


class Frozen:
    """A mixin that lets each attribute be set once, and makes arrays read-only, in copies too.

    An attribute that has a default in the class counts as set. Only `_set_frozen` can replace one.
    """

    def __setattr__(self, name: str, value: Any) -> None:
        if name in vars(self) or hasattr(type(self), name):
            raise AttributeError(f"cannot set {name}, since {ADVICE}")
        self._set_frozen(**{name: value})

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot delete {name}, since {ADVICE}")

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._set_frozen(**state)

    def _set_frozen(self, **attributes: Any) -> None:
        for name, value in attributes.items():
            if isinstance(value, np.ndarray):
                # NumPy lets anyone unlock an array, unless its memory comes from a locked buffer.
                value = np.asarray(value.data.toreadonly())
            vars(self)[name] = value


class FrozenList(list[Any]):
    """An immutable list. A tuple will not do, since NumPy reads a tuple as a single index."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError(ADVICE)

    append = extend = insert = pop = remove = clear = sort = reverse = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenList, (list(self),)
