/** The language's bindings for Xtext's editing services. */
package org.backporch.language.ide;
