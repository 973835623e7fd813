//! Intersections, colons, radicals and eliminations.
