format: anyangle-lesson
version: 1
title: g, h, f and the open list
summary: Follow A* by hand
steps:
  - map:
      name: two walls
      rows: |
        #...
        ..#.
      start: B1
      goal: C5
    say: >
      A* looks for a shortest path from S, at {start}, to G, at {goal}. Paths join the corners of
      cells, which are called vertices. A path may run along a wall, but not through one or
      between two. Outside the map, everything is wall.
  - say: >
      A* keeps an open list, on the right: the vertices that it has found but not yet explored. It
      takes one out and looks at its neighbours. That is called expanding the vertex.
    press: n
  - say: >
      Expanding {start} opened {open} neighbours. Each has a g: the length of the best route to it
      so far. {C2} is one diagonal away, so its g is {g(C2)}. Its arrow points to its parent, the
      vertex that the route came from.
    point: C2
    check: parent(C2) == start
  - say: >
      Each vertex also has an h: an estimate of the distance still to go, which ignores the walls.
      From {C2} it is {h(C2)}. Their sum, f = g + h, estimates the whole trip through that vertex.
      The map writes it as {g(C2)}+{h(C2)}.
    point: C2
  - say: >
      A* always expands an open vertex with the least f, because that one promises the shortest
      trip. Look at the f column of the open list.
    ask: Which vertex may come next? Type its name, such as A2, and Enter.
    answer: next
    right: "{next}: both have f = {f(C2)}. Here a tie goes to the larger g, so {after(current)} is next."
    check: [count(next) == 2, after(current) == C2, g(C2) > g(B2)]
    wrong:
      C1: Its f is {f(C1)}, and another vertex has a smaller one.
      start: It has been expanded, so it is closed and no longer on the list.
    hint: Only a vertex on the open list can be expanded. Choose one with the least f.
  - say: >
      Expanding {C2} offers each neighbour a route: the g of {C2}, which is {g(C2)}, plus one more
      move. A straight move adds {distance(C2, C3)}, and a diagonal adds {distance(C2, B3)}.
    point: C2
    mark: B3
    ask: What will the g of {B3} be?
    answer: after(g(B3))
    right: It is {g(C2)} + {distance(C2, B3)}, which is {after(g(B3))} if you round only at the end.
    wrong:
      g(C2) + 1: The move from {C2} to {B3} is a diagonal.
      distance(C2, B3): That is only the last move. g counts from the start.
      after(f(B3)): That is its f. g leaves out the estimate h.
    hint: Add the length of the diagonal to the g of {C2}.
  - say: Expand {C2}, and then the vertex that follows it.
    press: n
    times: 2
  - say: >
      {current} is a dead end: there is no gap between the wall and the map's edge. {next} is next,
      with g = {g(B2)}. Its neighbour {B3} has g = {g(B3)}, and will keep the smaller of that and
      the new offer.
    check: [current == C3, next == B2, after(g(B3)) < g(B3)]
    point: B3
    ask: What will the g of {B3} be then?
    answer: after(g(B3))
    right: "{g(B2)} + {distance(B2, B3)} beats {g(B3)}."
    wrong:
      g(B3): That is the old route. Is the one through {B2} shorter?
    hint: "{B3} is one straight move from {B2}."
  - say: Watch the dotted route to {B3}. A better route also means a new parent.
    point: B3
    press: n
  - say: >
      The parent of {B3} is now {parent(B3)}. A* goes on like this until the goal itself is the best
      vertex on the open list.
    point: B3
    press: space
  - check: f(next) >= length
    say: >
      The path is the chain of parents from G back to S, and its length is the goal's g, {length}.
      Another {open} vertices are still open. None has a smaller f, so none can lead to a shorter path.
recap: >
  g is the distance so far, h is the estimate of the rest, and A* expands the open vertex with the
  least f = g + h. On any map, n steps forward, b steps back, and the arrow keys show a vertex's
  values.
