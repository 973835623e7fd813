//! Complete discretely valued fields, their residue rings and vector kernels.
