/** What the editors and the views share. */
package org.backporch.workbench.session;
