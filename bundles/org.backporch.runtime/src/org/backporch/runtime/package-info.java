/** What every generated simulator is. It needs only the JDK. */
package org.backporch.runtime;
