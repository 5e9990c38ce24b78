/** Checks the analyses of the five headline rules against their monitors, on random designs. */
package org.backporch.checks.tests.differential;
