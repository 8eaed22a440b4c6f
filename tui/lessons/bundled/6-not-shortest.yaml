format: anyangle-lesson
version: 1
title: Where Theta* misses
summary: Short paths, but not the shortest
steps:
  - map:
      name: two corners
      rows: |
        .....
        #...#
        .....
      start: C1
      goal: B6
    search: {algo: theta}
    go: end
    say: >
      Theta* found this path, of length {length}. Imagine that it is a string, and pull both ends.
    mark: C4
    check: [parent(B5) == C4, shortest < length]
    ask: Would it get shorter?
    choices: ["yes", "no"]
    answer: 1
    right: It bends at {C4}, where there is no wall to hold it.
    hint: A tight string bends only at the corners of walls. What holds it at {C4}?
  - say: The app can also draw the true shortest path, at any angle. Compare the two.
    press: s
  - say: >
      The true shortest path has length {shortest}, so Theta*'s is
      {round(100 * (length / shortest - 1))}% too long. The true path goes straight from {C2} to
      {B5}. To find it, Theta* would have to make {C2} the parent of {B5}.
    check: distance(C1, C2) + distance(C2, B5) + distance(B5, B6) == shortest
    mark: [C2, B5]
  - search: {algo: theta}
    go: 3
    say: >
      Go back to the moment before {B5} is found. Theta* is about to expand {next}. The search
      reached it in a straight line from the start, by way of {C2} and {C3}.
    check: next == C4
    mark: C4
    ask: Which vertex is the parent of {C4}?
    answer: parent(C4)
    right: "{C1} can see {C4}, so Path 2 skipped {C2}. The route no longer mentions it."
    wrong:
      C3: That would be Path 1, but the line for Path 2 is clear.
      C2: Each vertex of this row passes its own parent on, by Path 2.
    hint: Move the cursor to {C4} with the arrow keys, and read its card at the top right.
  - say: >
      So {B5} has just two candidates: {C4} itself, by Path 1, and its parent {parent(C4)}, by Path 2.
      Here is the line for Path 2.
    mark: [C4, B5]
    line: [C1, B5]
    ask: Which vertex will be the parent of {B5}?
    answer: after(parent(B5))
    right: The wall hides {B5} from {C1}, and only Path 1 is left.
    wrong:
      C1: That line cuts through the wall beside the start.
      C2: It would be the best, but it is neither {C4} nor its parent. Theta* never tries it.
    hint: It is either {C4} or {C1}. Is the line clear?
  - say: Expand {C4}, and see what {B5} gets.
    press: n
  - check: ["g(C2) + distance(C2, B5) < g(B5)", "final(g(B5)) == g(B5)"]
    say: >
      {B5} gets g = {g(B5)} through {parent(B5)}, though the line shown from {C2} would give
      {g(C2) + distance(C2, B5)}. Theta* never tries {C2}, because it is neither {C4} nor the parent
      of {C4}.
    point: B5
    line: [C2, B5]
  - search: {algo: anya}
    go: end
    check: length == shortest
    say: >
      Anya searches whole intervals of points instead of vertices, and always finds the true shortest
      path: {length}. Theta* is much simpler, and its error is usually smaller than on this map.
recap: >
  Theta* can take a parent only from the expanded vertex or from that vertex's parent, so it can
  miss the corner where the shortest path turns. On any map, s shows the true shortest path, and T
  compares all the algorithms.
