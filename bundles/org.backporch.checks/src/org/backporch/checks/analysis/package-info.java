/** Analyses of signal paths and carriers, which rules share. */
package org.backporch.checks.analysis;
