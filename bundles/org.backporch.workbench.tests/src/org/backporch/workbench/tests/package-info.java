/** Tests of the running workbench. */
package org.backporch.workbench.tests;
