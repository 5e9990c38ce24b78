/** The loops that process samples. */
package org.backporch.runtime.kernel;
