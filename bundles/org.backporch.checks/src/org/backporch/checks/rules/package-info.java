/** The standard library's rules and measures. */
package org.backporch.checks.rules;
