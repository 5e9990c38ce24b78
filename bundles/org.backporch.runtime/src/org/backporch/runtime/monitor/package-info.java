/** Measures invariants on a running simulator, with no help from their analyses. */
package org.backporch.runtime.monitor;
