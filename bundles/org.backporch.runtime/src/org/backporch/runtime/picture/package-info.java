/** Scans pictures into signals, and draws them again. */
package org.backporch.runtime.picture;
