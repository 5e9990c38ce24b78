/** Diagrams, plots and the HTML report. */
package org.backporch.report;
