"""Pressures from CFD: which array they are, and how their points lie on the prism.

The work goes in this order.

1. `reading` holds the user's flags. `surface` opens a mesh, and `point_table` a table, whose x, y
   and z `coordinates` finds. `arrays` brings the pressure to p/q.
2. Either becomes a `source`, and from there the two share one path, which `locating` leads.
3. `fitting` tries each frame against the prism, by `faces` for a mesh and by `cloud` for points.
   `placement` chooses among those that fit, by the pattern of the pressures that `run` judges.
4. If none fits, `remedies` looks for the one change of a flag that would help. If one does,
   `checks` holds the bottom that `section` measures against the user's beam and deadrise.
"""
