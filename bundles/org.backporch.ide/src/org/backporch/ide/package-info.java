/** Editing services, for the workbench and the language server. */
package org.backporch.ide;
