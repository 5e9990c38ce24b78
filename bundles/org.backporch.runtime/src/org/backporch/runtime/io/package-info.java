/** Reads and writes signal and picture files. */
package org.backporch.runtime.io;
