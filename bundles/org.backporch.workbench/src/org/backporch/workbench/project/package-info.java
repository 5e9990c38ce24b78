/** The builder, the wizards and the first start. */
package org.backporch.workbench.project;
