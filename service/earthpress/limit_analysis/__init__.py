"""Lower and upper bounds on the thrust, by finite elements and cone programming.

This package knows a `Section`, and nothing of the wall format. docs/theory/limit-analysis.md gives the theory.

    network      lines that meet only at their ends
    section      the ground, its soils and its loads
    grid         where the first nodes stand
    triangulate  triangles on those nodes that keep to the section's lines
    mesh         the triangles' edges, and their refinement
    program      a cone program, written as equations and solved by clarabel
    strength     the yield conditions and the loads, which both bounds share
    static       a stress field in equilibrium: the safe bound
    kinematic    a collapse mechanism: the unsafe bound
    moves        moving the nodes onto the mechanism's slip surfaces
    search       refining both meshes until the bounds are close

Nothing is imported here, since clarabel and scipy are slow to load.
"""
