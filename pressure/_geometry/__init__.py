"""A body in the water, and the points, areas and normals of its wetted surface.

Lengths are in beams and hull axes, and angles in radians. An attitude may be an array. Points on
the body then take further axes in front of it, so that all of them broadcast.
"""
