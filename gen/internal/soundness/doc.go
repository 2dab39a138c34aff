// Package soundness holds only tests. They run programs under SWI-Prolog, and
// check the analysis against every call and exit that happens there.
package soundness
