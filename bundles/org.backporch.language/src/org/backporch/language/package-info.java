/** Loads models: scoping, imports, the checks on their source, and XMI. */
package org.backporch.language;
