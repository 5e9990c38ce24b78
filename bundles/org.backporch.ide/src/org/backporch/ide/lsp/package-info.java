/** The language server. */
package org.backporch.ide.lsp;
