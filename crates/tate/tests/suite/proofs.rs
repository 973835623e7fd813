//! Certificates, exact membership and cofactors.
