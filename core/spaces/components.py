"""The connected components of a space, labelled one at a time as they are needed."""

from __future__ import annotations

from anyangle.core.spaces.space import Edges, Space
from anyangle.core.support.buffers import Ints, ints


class Components:
    """A component label for each vertex.

    One-way edges count both ways, so sharing a component does not promise a path.

    Label 0 stands for all the components that have none yet. A closed gap is in no component,
    but a path may leave it for, or reach it from, those of its neighbours.
    """

    def __init__(self, space: Space) -> None:
        self.space = space
        self.edges = Edges(space.max_degree)
        self.label: Ints = ints(space.size)
        self.count = 0

    def are_separate(self, start: int, goal: int) -> bool:
        """Return True only if it is certain that no path along edges joins the two."""
        if not (self.space.is_free(start) and self.space.is_free(goal)):
            return True
        exits, entrances = self.access_vertices(start, goal), self.access_vertices(goal, start)
        if start == goal or goal in exits:
            return False
        labels = {self.label[vertex] for vertex in exits}
        return labels.isdisjoint([self.label[vertex] for vertex in entrances])

    def access_vertices(self, end: int, other_end: int) -> list[int]:
        """Return an endpoint itself or, if it is a closed gap, its neighbours."""
        if self.space.may_pass(end):
            return [end]
        self.space.successors(end, other_end, self.edges)
        ways = [self.edges.to[edge] for edge in range(self.edges.count)]
        self.space.predecessors(end, other_end, self.edges)
        return ways + [self.edges.to[edge] for edge in range(self.edges.count)]

    def label_from(self, start: int) -> None:
        """Label every component that a path from here can enter."""
        if self.space.is_free(start):
            for vertex in self.access_vertices(start, start):
                if not self.label[vertex]:
                    self.flood(vertex, ints(self.space.size))

    def flood(self, first: int, stack: Ints) -> None:
        self.count += 1
        stack[0], self.label[first], size = first, self.count, 1
        while size > 0:
            vertex = stack[size - 1]
            self.space.successors(vertex, vertex, self.edges)
            size = self.push_unlabelled(stack, size - 1)
            self.space.predecessors(vertex, vertex, self.edges)
            size = self.push_unlabelled(stack, size)

    def push_unlabelled(self, stack: Ints, size: int) -> int:
        for edge in range(self.edges.count):
            vertex = self.edges.to[edge]
            if not self.label[vertex]:
                stack[size], self.label[vertex] = vertex, self.count
                size += 1
        return size
