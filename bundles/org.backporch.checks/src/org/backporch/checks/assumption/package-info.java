/** Checks each {@code assume} against the real wiring. */
package org.backporch.checks.assumption;
