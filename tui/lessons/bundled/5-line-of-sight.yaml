format: anyangle-lesson
version: 1
title: Line of sight and Lazy Theta*
summary: Check only when it matters
steps:
  - map: figure-1
    search: {algo: theta}
    go: 1
    say: >
      Two vertices have line of sight if the straight line between them crosses no wall. It may
      touch a wall's corner, or run along its edge.
    line: [A4, C2]
    check: after(parent(C2)) == A4
    ask: Can {A4} see {C2}?
    choices: ["yes", "no"]
    answer: 1
    right: The line only touches the corner at {B3}.
    hint: The line touches the wall at {B3}, but does it go inside?
  - say: >
      To find out, Theta* must visit the cells along the line. It does that for each neighbour of
      the vertex that it expands. Expand {next}, and look at all the lines.
    press: n
  - say: >
      All those checks were for one expansion. Many are wasted, because the neighbour is never
      expanded. {C4} is one of these: its f is {f(C4)}, and the search will end at f = {length}.
    point: C4
    check: f(C4) > length
  - search: {algo: lazy-theta}
    go: 1
    say: >
      Lazy Theta* puts the check off. It assumes that every line is clear, and gives each neighbour
      Path 2. Here is the same expansion.
    press: n
  - check: [parent(B2) == A4, next == B2, after(g(B2)) > g(B2)]
    say: >
      {B2} now has the parent {parent(B2)} and g = {g(B2)}, by a route that goes through the wall.
      Lazy Theta* will check that line only when it expands {B2}, which is next. If the line is
      blocked, {B2} takes its best closed neighbour as its parent.
    point: B2
    ask: Which vertex will that be?
    answer: after(parent(B2))
    right: Theta* chose the same parent, but it checked the line earlier.
    wrong:
      A4: The wall hides {B2} from {A4}. A neighbour is always in sight.
    hint: Only {A4} and {B3} are closed. Which of them is next to {B2}?
  - remember: {hoped: g(B2)}
    say: Watch the parent and the g of {B2}.
    point: B2
    press: n
  - say: >
      The check failed, so {B2} was repaired: its parent is {parent(B2)}, and its g rose from {hoped}
      to {g(B2)}. So it checks each vertex that it takes from the open list, the goal included, and
      not each neighbour.
    point: B2
  - map: islands
    search: {algo: theta}
    go: end
    remember: {eager: sight_checks, eager_length: length}
    say: >
      On a larger map the saving adds up. Theta* made {sight_checks} checks here, for a path of
      length {length}. Switch to Lazy Theta*.
    press: 3
  - check: [sight_checks < eager / 3, eager_length < length < 1.01 * eager_length]
    say: >
      Lazy Theta* made {sight_checks} checks instead of {eager}. Its path has length {length}, against
      {eager_length}: almost the same, for {round(100 * sight_checks / eager)}% of the checks.
recap: >
  Theta* checks line of sight when it offers a route. Lazy Theta* checks when it expands the vertex,
  and repairs it if the line is blocked. On any map, N and then ) step through a check cell by cell.
