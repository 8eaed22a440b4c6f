"""Read a .npz file, which is a zip of NumPy arrays.

Each array's header is validated before its data is decompressed, which limits memory use.
"""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.maps.formats import arrays
from anyangle.maps.formats.endpoint_keys import MAZE_KEYS, normalise_key
from anyangle.maps.text import quoted

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Source

MAX_ARRAYS = 10_000
MAX_POINT_BYTES = 64
"""An array larger than this cannot be an endpoint, so it is not decompressed."""


def recognise(source: Source) -> bool:
    """Return whether this is a zip whose first member is a .npy file. Spreadsheets are zips too."""
    name_length = int.from_bytes(source.data[26:28], "little")
    name = source.data[30 : 30 + name_length]
    return source.data.startswith(b"PK\x03\x04") and name.endswith(b".npy")


class Archive:
    def __init__(self, source: Source) -> None:
        import zipfile

        self.source = source
        if source.data.count(b"PK\x01\x02") > MAX_ARRAYS:
            raise source.error(
                f"a .npz file may hold {MAX_ARRAYS} arrays; stack them into one, "
                "and give --input-format npy-mazes"
            )
        try:
            self.zip = zipfile.ZipFile(io.BytesIO(source.data))
        except Exception:  # zipfile raises many different exceptions for a damaged file.
            raise source.error("this .npz file is damaged, or cut short") from None
        members = [each for each in self.zip.infolist() if each.filename.endswith(".npy")]
        # With other compression methods, zipfile cannot limit how much it decompresses.
        if {each.compress_type for each in members} - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise source.error("it is not compressed as NumPy does it; save it with np.savez")
        names = [each.filename.removesuffix(".npy") for each in members]
        self.headers = {
            name: arrays.read_header(source, self._unpack(name, arrays.MAX_HEADER_BYTES))
            for name in names
        }

    def _unpack(self, name: str, size: int) -> bytes:
        try:
            with self.zip.open(f"{name}.npy") as member:
                return member.read(size)
        except Exception:
            raise self.source.error(f"the array {quoted(name)} is damaged") from None

    def array(self, name: str) -> NDArray[Any]:
        header = self.headers[name]
        return arrays.read_array(self.source, header, self._unpack(name, header.end))

    def masked_array(self) -> NDArray[Any] | None:
        """Return the masked array that was saved as `data` and `mask`, or None."""
        if self.headers.keys() - {"fill_value"} != {"data", "mask"}:
            return None
        data, mask = self.headers["data"], self.headers["mask"]
        if data.is_letters or mask.dtype.kind != "b" or data.shape != mask.shape:
            return None
        arrays.check_is_map(self.source, data)
        return np.ma.masked_array(self.array("data"), self.array("mask"))

    def maze_names(self) -> list[str]:
        """Return the name of the array that is called a maze, or else of all shaped like one."""
        tables = [
            name
            for name, header in self.headers.items()
            if len(header.shape) > 1 or (header.shape and header.is_letters)
        ]
        names = [name for key in MAZE_KEYS for name in tables if normalise_key(name) == key][:1]
        names = names or [name for name in tables if not self._is_point_list(name)]
        names = names or tables or list(self.headers)[:1]
        if not names:
            raise self.source.error("this .npz file holds no array")
        for name in names:
            arrays.check_is_map(self.source, self.headers[name])
        if skipped := [name for name in tables if name not in names]:
            self.source.notices.append(
                f"took {quoted(', '.join(names))} as the map, not {quoted(', '.join(skipped))}"
            )
        return names

    def _is_point_list(self, name: str) -> bool:
        shape = self.headers[name].shape
        return len(shape) == 2 and shape[1] == 2

    def small_arrays(self, mazes: list[str]) -> dict[str, Any]:
        """Return the other arrays as lists. An array too large to be a point becomes `[]`."""
        return {
            name: self.array(name).tolist() if _is_small(self.headers[name]) else []
            for name in sorted(self.headers.keys() - set(mazes))
        }


def _is_small(header: arrays.ArrayHeader) -> bool:
    has_size = len(header.shape) < 3 and all(side > 0 for side in header.shape)
    return header.is_plain and has_size and header.end - header.offset <= MAX_POINT_BYTES
