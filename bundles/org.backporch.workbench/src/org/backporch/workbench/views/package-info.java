/** The views. */
package org.backporch.workbench.views;
