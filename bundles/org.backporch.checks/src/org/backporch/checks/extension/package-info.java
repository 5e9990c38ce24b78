/** How another bundle adds rules and measures. */
package org.backporch.checks.extension;
