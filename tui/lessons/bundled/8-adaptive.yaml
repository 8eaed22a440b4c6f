format: anyangle-lesson
version: 1
title: Adaptive A*
summary: Learn a better h from each search
steps:
  - map: fog-figure-2
    search: {agent: forward}
    say: >
      An agent in fog searches again and again, and Repeated Forward A* starts from nothing each
      time. Run its first two searches.
    press: ">"
    times: 2
  - remember: {plain: search_expansions}
    check: f(E3) <= plan
    mark: E3
    say: >
      The second search expanded {plain} cells. It looked in the dead end at the bottom again,
      although the first search had already been there. h still says that T is close to it.
  - search: {agent: adaptive}
    say: Adaptive A* learns from each search. Its first one is exactly the same.
    press: ">"
  - check: plan > h(start)
    say: >
      h said that T was {round(h(start))} moves from the agent, but the plan has {plan}. So the search
      has proved that h is too low around here. It can correct h for every cell that it expanded.
    point: start
  - say: >
      Take {E2}, with g = {round(g(E2))}. Every route from the agent to T has at least {plan} moves,
      including any route that passes through {E2}. So far its h is only {round(h(E2))}.
    mark: E2
    ask: At least how many moves is {E2} from T?
    answer: plan - g(E2)
    right: Its new h is the plan's length minus its g.
    wrong:
      h(E2): That is the old estimate. With it, a route through {E2} would beat the shortest plan.
      plan: That is from the agent. Part of it is spent in getting to {E2}.
    hint: Take the moves from the agent to {E2} away from {plan}.
  - remember: {learned: round(plan - g(E2))}
    say: >
      The card shows this as "new h". It stays admissible, because finding more walls can only make
      routes longer. Now run the second search.
    point: E2
    press: ">"
  - check: [search_expansions < plain, h(E2) == learned, f(E2) > plan]
    say: >
      {E2} now has h = {round(h(E2))}, so the dead end no longer looks promising. This search expanded
      {search_expansions} cells instead of {plain}.
    point: E2
  - map:
      name: deep pocket
      vertices: cells
      rows: |
        ...........
        ...#####...
        .......#...
        .......#...
        .......#...
        ...#####...
        ...........
      start: D2
      goal: D10
    search: {agent: forward}
    go: end
    remember: {forward: expansions, forward_moves: moves}
    say: >
      A harder map needs more searches. In this pocket, Repeated Forward A* made
      {searches} searches and expanded {expansions} cells in all. Switch to Adaptive A*.
    press: 3
  - check: [expansions < forward, moves == forward_moves]
    say: >
      Adaptive A* expanded {expansions} cells instead of {forward}, which is
      {round(100 * (1 - expansions / forward))}% fewer. It still made {moves} moves: learning h saves
      thinking, and does not reveal any walls.
recap: >
  After each search, Adaptive A* sets h to the plan's length minus g in every expanded cell. That was
  the last lesson. To test yourself, press Q for the quiz, or quit and run:

  anyangle figure-7 --algo theta --quiz
