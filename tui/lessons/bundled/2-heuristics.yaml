format: anyangle-lesson
version: 1
title: What a heuristic buys
summary: And what an overestimate costs
steps:
  - map: islands
    search: {heuristic: zero}
    say: >
      The estimate h is called the heuristic. To see what it does, take it away. With h = 0 the
      search knows nothing about where G is. This is Dijkstra's algorithm. Watch how it spreads.
    press: space
  - remember: {blind: expansions, best: length}
    say: >
      It spread equally in every direction, like a ripple, and expanded {expansions} vertices. The
      path has length {length}, and no path on this grid is shorter.
  - search: {heuristic: octile}
    say: >
      Now h is the octile distance: the length of the grid path to G if there were no walls. Walls
      can only add to that, so this h never overestimates. Such an h is called admissible.
    check: length == best
    ask: Compared with Dijkstra's path, what will this one be?
    choices: [shorter, just as long, longer]
    answer: 2
    right: A* still finds a shortest path. Only the work changes.
    wrong:
      1: Dijkstra's path was already a shortest one.
      3: This h can never make the best route look worse than it is.
  - say: A detour away from G now means a large f, so those vertices wait. Watch the shape.
    press: space
  - remember: {guided: expansions}
    check: expansions < blind / 2
    say: >
      The length is {length} again, but it took {expansions} expansions instead of {blind}. That is
      what a heuristic buys: the same answer for {round(100 * expansions / blind)}% of the work.
  - search: {heuristic: octile, weight: 2}
    say: >
      If h helps, would more of it help more? Weighted A* multiplies h by a weight, here
      {round(weight)}. At the start, h is {h(start)}, and the shortest path has length {best}.
    point: start
    ask: Is {round(weight)} × h still admissible?
    choices: ["yes", "no"]
    answer: 2
    check: f(start) > best
    right: It estimates {f(start)} for a trip of {best}, so it overestimates.
    hint: An admissible estimate is never more than the real distance. Compare {round(weight)} × h with {best}.
  - say: Getting nearer to G now counts for more than keeping the route short.
    press: space
  - check: [expansions < guided / 2, length > best, length <= weight * best]
    say: >
      Only {expansions} expansions, down from {guided}. But the path has length {length}, not {best}:
      the search reached G before it had tried the better route. That is what an overestimate
      costs.
  - say: >
      The damage has a limit. The path is never longer than the weight times the shortest one. Here
      the weight is {round(weight)}, and the shortest path has length {best}.
    ask: How long could the path have been, at worst?
    answer: weight * best
    right: The real loss is usually far smaller. Here it is {round(100 * (length / best - 1))}%.
    wrong:
      length: That is what it found. The limit is the weight times {best}.
    hint: Multiply {best} by the weight.
recap: >
  An admissible h saves work and keeps the shortest path. An overestimate often saves more, and
  gives up that guarantee. On any map, the i key switches the heuristic, and the a key lets you set
  a weight.
