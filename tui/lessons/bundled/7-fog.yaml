format: anyangle-lesson
version: 1
title: Replanning in fog
summary: Plan, walk, find a wall, plan again
steps:
  - map:
      name: pocket
      vertices: cells
      rows: |
        ......
        ..##..
        ...#..
        ..##..
        ......
      start: C1
      goal: C6
    remember: {known: round(length)}
    go: end
    say: >
      With the whole map, A* goes round this pocket in {known} moves. But a robot, or a unit in a
      game, often has no map.
  - search: {agent: forward}
    say: >
      The agent, A, must reach its target, T, and sees only the cells next to it. It has to assume
      something about the rest, so it takes every unknown cell to be free.
    ask: How many moves will its first plan have?
    answer: h(start)
    right: It knows of no walls, so it plans a straight line.
    wrong:
      known: That needs the true map. The agent has not seen any of those walls.
    hint: Count the moves from A to T as if there were no walls.
  - say: It plans with ordinary A*, on what it knows. Run that whole search.
    press: ">"
  - check: plan == h(start)
    say: >
      The plan goes straight through a wall that the agent has not seen. The agent follows it, and
      looks around after each move.
    press: "."
    times: 2
  - check: agent == C3
    say: >
      At {agent} it sees walls on three sides, and one is on its plan. It will remember them, and
      search again from where it stands.
    ask: Which cell will it move to next?
    answer: C2
    right: The only way is back. A move away from T can be the best one.
    wrong:
      C4: It has just seen that this cell is a wall.
    hint: Walls are above it, below it and to its right.
  - say: Run the second search.
    press: ">"
  - check: after(agent) == C2
    say: >
      The new plan has {plan} moves, and avoids every wall that the agent knows. This is Repeated
      Forward A*: plan, walk until the plan is blocked, and plan again.
    press: space
  - check: moves > known
    say: >
      It arrived after {moves} moves and {searches} searches. With a map it needed only {known} moves.
      Each plan was a shortest one for what the agent knew, but the whole walk was not.
  - say: >
      Suppose that walls had sealed T off completely. Remember that the agent searches again only
      when it has seen a new wall.
    ask: What would the agent do?
    choices: [walk for ever, stop]
    answer: 2
    right: The walls are finite. Once it knows enough of them, a search finds no path.
    hint: It never forgets a wall, and there are only so many to find.
recap: >
  An agent in fog assumes that unknown cells are free, and replans when it sees otherwise. On any
  grid, f turns the fog on, the . key makes one move, and > runs one search.
