/** Connects the editing services to the Generic Editor. */
package org.backporch.workbench.editor;
