format: anyangle-lesson
version: 1
title: Breaking ties
summary: One small rule, many times the work
steps:
  - map:
      name: open field
      vertices: cells
      rows: |
        ....................
        ....................
        ....................
        ....................
        ....................
        ....................
        ....................
        ....................
        ....................
        ....................
      start: A1
      goal: J20
    search: {ties: smaller-g}
    say: >
      This field has no walls, and moves go from cell to cell, never diagonally. So h is exact: it
      says {round(h(start))} moves from S, and that is right. A* should walk straight to G. Begin
      with a few expansions.
    check: h(start) == length
    press: n
    times: 4
  - say: >
      A move right or down adds one to g and takes one from h, so f never changes. All {open} open
      vertices are tied, which the list marks with =. A* needs a second rule to choose among them.
    check: count(next) == open
  - say: >
      This search's rule is smaller g first. Among tied vertices, it takes the one nearest to the
      start. It ends when it takes G from the open list.
    check: final(expansions) == 20 * 10 - 1
    ask: When will it take G?
    choices: [as soon as G is open, after every other cell]
    answer: 2
    right: Every cell has the same f, and G has the largest g, so G comes last.
    hint: Every cell here has the same f. Which of them has the largest g?
  - say: Watch it work through all the equally good paths at once.
    press: space
  - remember: {slow: expansions, best: length}
    say: >
      {expansions} expansions, for a path of {round(length)} moves. The perfect heuristic saved
      nothing. Now go back to the beginning, to try the other rule.
    press: r
  - say: The other rule takes the tied vertex with the larger g.
    press: t
  - go: 3
    say: >
      Here it is after {expansions} expansions. Among vertices with the same f, a larger g means a
      smaller h: less of the trip is still a guess.
    ask: What is the g of the vertex that comes next?
    answer: after(g(current))
    right: It carries on from the tip of its path, instead of starting another.
    wrong:
      f(current): That is the f that they all share. Look at the g column.
    hint: Find the largest g in the open list.
  - say: Watch how much of the field it needs now.
    press: space
  - check: [length == best, expansions == length]
    say: >
      {expansions} expansions instead of {slow}: one for each move, and the path is just as short.
      With an h like this, the tie rule changes only the work, never the length.
recap: >
  Grids have many equally short paths, so ties are common. Breaking them towards the larger g
  follows one path to its end. On any map, t switches the rule, and Tab lets you choose a tied
  vertex yourself.
