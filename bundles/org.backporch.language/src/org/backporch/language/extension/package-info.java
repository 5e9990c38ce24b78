/** Finds extensions, and composes their validators. */
package org.backporch.language.extension;
