format: anyangle-lesson
version: 1
title: Any-angle paths with Theta*
summary: Why grid paths are too long
steps:
  - map: islands
    go: end
    remember: {grid: length, grid_turns: turns}
    say: >
      This is a shortest path on the grid, with length {length} and {turns} turns. But a boat would
      not sail it. Grid moves have only eight headings, so the path bends even in open water. Switch
      to Theta*.
    press: 2
  - check: [length < grid, turns < grid_turns]
    say: >
      Theta* found a path of length {length}, with {turns} turns. It is
      {round(100 * (1 - length / grid))}% shorter, because its segments may have any angle. A small
      map will show how.
  - map: figure-1
    search: {algo: theta}
    go: 1
    say: >
      Theta* is A* with one new idea: a vertex's parent need not be its neighbour. It is about to
      expand {next}, whose parent is {parent(B3)}, and to offer a route to {C3}. It has two to choose
      from.
    check: next == B3
    point: B3
    mark: C3
  - say: >
      Path 1 is what A* would offer: the route to {B3}, which has g = {g(B3)}, and then one move
      down to {C3}.
    point: B3
    mark: C3
    line: [A4, B3, C3]
    remember: {first: "g(B3) + distance(B3, C3)"}
    ask: How long is Path 1?
    answer: first
    right: It is {g(B3)} + {distance(B3, C3)}.
    hint: Add the length of one straight move to {g(B3)}.
  - say: >
      Path 2 skips {B3}, and goes straight from its parent, {A4}, where g = {g(A4)}. That line is one
      cell across and two down.
    point: B3
    mark: C3
    line: [A4, C3]
    check: [after(g(C3)) < first, after(g(C3) * g(C3)) == 1 * 1 + 2 * 2]
    ask: How long is Path 2, to two decimals?
    answer: after(g(C3))
    right: A straight line is never longer, so Theta* takes Path 2 whenever no wall blocks it.
    wrong:
      first: That is Path 1, with its bend at {B3}.
    hint: "Use Pythagoras: it is the square root of 1×1 + 2×2."
  - say: >
      Watch Theta* expand {B3}, one neighbour at a time. For each it checks whether {A4} can see
      that neighbour.
    press: N
    times: 3
  - check: parent(C3) == A4
    say: >
      {A4} can see {C3}, so {C3} takes Path 2: its parent is {parent(C3)}, and its g is {g(C3)}. The
      next neighbour is {B2}. Look at the line to it from {A4}.
    point: C3
    line: [A4, B2]
    ask: Which vertex will be the parent of {B2}?
    answer: after(parent(B2))
    right: The wall blocks Path 2, so {B2} falls back on Path 1.
    wrong:
      A4: The line from {A4} cuts through a wall, so Path 2 is not allowed.
    hint: It is either the vertex being expanded, {B3}, or its parent, {A4}.
  - say: See it happen. The wall that blocks the line will be highlighted.
    press: N
  - check: parent(B2) == B3
    point: B2
    say: >
      {B2} has the parent {parent(B2)}, and g = {g(B2)}. Its route bends at the corner of the wall,
      like a string pulled tight.
recap: >
  Theta* offers each neighbour Path 2, straight from the expanded vertex's parent, if that line is
  clear. Otherwise it offers Path 1, as A* does. On any map, 1 selects A*, 2 selects Theta*, and N
  steps by one neighbour.
