"""The search algorithms, one to a module. Start with `best_first`, the loop that most share.

Along the edges of the graph:
    astar            A*
    dijkstra         Dijkstra's algorithm
    multi_source     Dijkstra's algorithm from several sources, for distance fields
    bfs              Breadth-first search
    greedy           Greedy best-first search
    bidirectional    Bidirectional A*
    jps              Jump Point Search

At any angle, without a guarantee of the shortest path:
    smoothing        A* with post-smoothing
    theta            Theta*
    theta_reexpand   Theta* that re-expands vertices
    theta_ancestors  Theta* that tries every ancestor
    theta_keypoints  Theta* with key points
    theta_costs      Theta* for cells with traversal costs
    ap_theta         Angle-Propagation Theta*
    lazy_theta       Lazy Theta*
    lazy_theta_r     Lazy Theta*-R
    lazy_theta_p     Lazy Theta*-P
    phi              Phi*
    accelerated      Accelerated A*
    block_astar      Block A*
    field_d          Field D*
    field_d_3d       3D Field D*

At any angle, finding the shortest path in the plane:
    visibility       A* on the visibility graph
    anya             Anya
    polyanya         Polyanya

For an agent that replans as it discovers the map:
    adaptive         Adaptive A*
    compact          A* in five bits a cell
    dstar_lite       D* Lite
    incremental_phi  Incremental Phi*

`shared/` holds the base classes of families of algorithms. `support/` holds the base class of all
searches, their data structures, and the checks on a user's subclass. A .pxd file gives Cython the
types of the module beside it.
"""
